package org.indexwerk.marketdata.committee;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.review.ReviewSchedule;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.run.Selector;

/** A preview ends with the closes. This tries rules that begin later on the facts of the index's newest close. */
final class Rehearsals {
    private final IndexDefinition index;
    private final KnownFacts known;
    private final KnownFacts after;
    private final LocalDate day;
    private final Instant now;

    private Rehearsals(IndexDefinition index, KnownFacts known, KnownFacts after, LocalDate day, Instant now) {
        this.index = index;
        this.known = known;
        this.after = after;
        this.day = day;
        this.now = now;
    }

    static List<String> failures(Motion motion, KnownFacts known, KnownFacts after, Instant now) {
        List<String> failures = new ArrayList<>();
        BookRun present = run(known);
        for (Decision decision : motion.taken()) {
            boolean bringsRules =
                    switch (decision.type()) {
                        case AMEND, REPLACE, EXCLUDE, OVERRIDE -> true;
                        default -> false;
                    };
            if (bringsRules) {
                IndexResult result = present.result(decision.index());
                result.closes().stream()
                        .map(Close::date)
                        .max(Comparator.naturalOrder())
                        .filter(day -> day.isBefore(decision.effective()))
                        .flatMap(day -> new Rehearsals(result.definition(), known, after, day, now)
                                .failure(decision)
                                .map(cause -> decision.index() + ", tried on the facts of " + day + ": " + cause))
                        .ifPresent(failures::add);
            }
        }
        return failures;
    }

    private Optional<String> failure(Decision decision) {
        try {
            Optional<String> ofSelection = index.selects() ? selectionFailure(decision) : Optional.empty();
            boolean newVersion = decision.type() == Decision.Type.AMEND || decision.type() == Decision.Type.REPLACE;
            return ofSelection.or(() -> newVersion ? levelFailure(decision) : Optional.empty());
        } catch (CalculationException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    /** Calculates the newest close under the coming version. */
    private Optional<String> levelFailure(Decision decision) {
        IndexDefinition version = Timeline.of(index, after.facts()).on(decision.effective());
        List<Decision> later = known.facts().decisionsOf(index.id()).stream()
                .filter(other -> !other.effective().isBefore(day) && other.type() != Decision.Type.PRICE)
                .toList();
        Decision early = new Decision(index.id(), day, new Decision.Amendment(version, ""), decision.reason());
        KnownFacts tried =
                known.after(FactBatch.of(now, "rehearsal", "committee", FactSet.EMPTY.withDecisions(List.of(early)))
                        .revoking(later));
        return Optional.ofNullable(new BookRun(List.copyOf(tried.definitions().values()), tried.facts(), day)
                        .result(index.id())
                        .failure())
                .map(IndexResult.Failure::message);
    }

    /** Makes the first selection that the decision bears on. */
    private Optional<String> selectionFailure(Decision decision) {
        ReviewDates next = ReviewSchedule.of(index, after.facts(), after.definitions())
                .map(schedule -> schedule.after(decision.effective().minusDays(1)))
                .orElse(null);
        if (next == null) {
            return Optional.empty();
        }
        ReviewDates dates =
                next.selectionDay().isAfter(day) && !next.selectionDay().isAfter(next.adjustmentDay())
                        ? new ReviewDates(day, next.adjustmentDay())
                        : next;
        Review review = new Selector(index, after.facts(), after.definitions()).select(dates);
        for (String member : review.weights().keySet()) {
            String currency = after.facts().instrument(member, day).currency();
            new Conversion(after.facts(), Objects.requireNonNullElse(currency, index.currency()), index.currency())
                    .on(day);
        }
        // An exclusion cannot be blamed for a selection that fails without it.
        boolean failsAnyway = decision.type() == Decision.Type.EXCLUDE
                && new Selector(index, known.facts(), known.definitions())
                                .select(dates)
                                .problem()
                        != null;
        return failsAnyway ? Optional.empty() : Optional.ofNullable(review.problem());
    }

    private static BookRun run(KnownFacts facts) {
        return new BookRun(List.copyOf(facts.definitions().values()), facts.facts(), null);
    }
}
