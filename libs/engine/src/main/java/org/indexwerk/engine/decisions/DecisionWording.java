package org.indexwerk.engine.decisions;

import java.time.LocalDate;
import java.util.Locale;
import java.util.stream.Collectors;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.Decision;
import org.jspecify.annotations.Nullable;

/** A decision in words, for events, announcements and ballots. */
public final class DecisionWording {
    private DecisionWording() {}

    /** A headline, which names no instrument. */
    public static String title(Decision decision) {
        String date = decision.effective().toString();
        return switch (decision.type()) {
            case AMEND -> "The methodology changes on " + date;
            case REPLACE -> "The underlying is replaced on " + date;
            case RESCALE -> "The level is rescaled on " + date;
            case PRICE -> "A price of " + date + " is set by expert judgement";
            case DISRUPTION -> "Market disruption on " + date;
            case EXCLUDE -> "A stock is excluded from " + date;
            case OVERRIDE -> "The committee sets the composition of " + date;
            case SUSPEND -> "The index is suspended from " + date;
            case RESUME -> "The index resumes on " + date;
            case TERMINATE -> "The index is terminated on " + date;
        };
    }

    /** What was decided and why, in whole sentences. */
    public static String text(Decision decision) {
        String reason = decision.reason();
        return terms(decision) + " Reason: " + reason + (reason.matches("(?s).*[.!?]") ? "" : ".");
    }

    /** What was decided, in one sentence. */
    public static String terms(Decision decision) {
        Decision.Terms terms = decision.terms();
        LocalDate date = decision.effective();
        if (terms instanceof Decision.Replacement replacement) {
            return "From " + date + " the underlying is " + replacement.underlying() + ".";
        } else if (terms instanceof Decision.Rescaling rescaling) {
            return "At the start of " + date + " the level is multiplied by " + Numbers.text(rescaling.factor()) + ".";
        } else if (terms instanceof Decision.JudgedPrice judged) {
            return "The close of " + judged.instrument() + " on " + date + " is set to " + Numbers.text(judged.price())
                    + " by expert judgement.";
        } else if (terms instanceof Decision.MarketDisruption disruption) {
            return disruption.instrumentOrExchange() + " is disrupted ("
                    + disruption.kind().name().toLowerCase(Locale.ROOT) + ") "
                    + (disruption.until() == null ? "on " + date : span(date, disruption.until())) + ".";
        } else if (terms instanceof Decision.Exclusion exclusion) {
            return exclusion.instrument() + " is left out of the adjustments scheduled " + span(date, exclusion.until())
                    + ".";
        } else if (terms instanceof Decision.SelectionOverride override) {
            return override.weights().entrySet().stream()
                    .map(member -> member.getKey() + " " + Numbers.percent(member.getValue()))
                    .collect(Collectors.joining(", ", "The adjustment scheduled for " + date + " is to ", "."));
        }
        return switch (decision.type()) {
            case SUSPEND -> "No level is calculated from " + date + " on.";
            case RESUME -> "Levels are calculated again from " + date + " on.";
            case TERMINATE -> "The first close on or after " + date + " is the last.";
            default -> "A new version of the definition applies from " + date + ".";
        };
    }

    private static String span(LocalDate from, @Nullable LocalDate until) {
        return "from " + from + (until == null ? " on" : " through " + until);
    }
}
