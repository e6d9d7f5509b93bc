package org.indexwerk.marketdata.rulings;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.contracts.actions.Ruling;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.versions.ActionVersions;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.actions.CorporateEvent;
import org.indexwerk.engine.actions.ExDates;
import org.indexwerk.engine.actions.LifeCycle;
import org.indexwerk.engine.actions.Likeness;
import org.indexwerk.engine.actions.OpenItem;
import org.indexwerk.engine.actions.Statement;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.CorporateAction.Status;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.formats.actions.Plausibility;
import org.indexwerk.formats.text.Words;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** Works out what a ruling changes, or refuses it. */
final class RulingEffect {
    private final Ruling ruling;
    private final Facts facts;
    private final ExDates dates;
    private final LocalDate today;
    private final @Nullable String seen;

    /** {@code detail} says what was done, as a sentence. */
    record Outcome(String instrument, LifeCycle.Change change, String detail) {}

    /** {@code seen} is the request's If-Match. */
    RulingEffect(Ruling ruling, @Nullable String seen, KnownFacts known, LocalDate today) {
        this.ruling = ruling;
        this.seen = seen;
        this.today = today;
        facts = known.facts();
        dates = new ExDates(facts, known.definitions(), today);
    }

    /** Empty if the ruling would change nothing. */
    Optional<Outcome> outcome() {
        RulingKind decision = RulingKind.of(ruling);
        return decision == RulingKind.DISMISS ? dismiss() : settle(decision == RulingKind.CONFIRM);
    }

    /** Whether it changes an action that was confirmed or cancelled when its ex-date came. */
    boolean reopens(Outcome outcome) {
        return outcome.change().replaced().stream()
                .anyMatch(action -> !action.status().isOpen() && isReached(action));
    }

    /** Whether a day may have closed with an action that it takes away, or without one that it confirms. */
    boolean mayRestate(Outcome outcome) {
        // A forced close needs no prices, so the date counts too. East of UTC, tomorrow may have begun.
        return Stream.concat(outcome.change().replaced().stream(), outcome.change().actions().stream())
                .filter(CorporateAction::isConfirmed)
                .anyMatch(action -> isReached(action) || !action.exDate().isAfter(today.plusDays(1)));
    }

    private boolean isReached(CorporateAction action) {
        return dates.isReached(action.instrument(), action.exDate());
    }

    private Optional<Outcome> settle(boolean confirm) {
        CorporateAction action = facts.actions().values().stream()
                .flatMap(List::stream)
                .filter(each -> each.fullKey().equals(ruling.action()))
                .findFirst()
                .orElseThrow(() -> seen == null
                        ? unknown("action", ruling.action(), "actions")
                        : Preconditions.changed("That action"));
        Preconditions.require(seen, ActionVersions.of(action, facts), ActionWords.title(action));
        if (action.status() == (confirm ? Status.CONFIRMED : Status.CANCELLED)) {
            return Optional.empty();
        }

        LifeCycle cycle = lifeCycle(action.instrument());
        CorporateEvent event = cycle.events().stream()
                .filter(each -> each.action() != null && each.action().ref().equals(action.ref()))
                .findFirst()
                .orElseThrow(RulingEffect::takesACorrection);
        CorporateAction ruled = confirm
                ? chosen(event, action).withId(action.id()).with(Status.CONFIRMED)
                : action.with(Status.CANCELLED);
        if (confirm) {
            new Plausibility(facts, facts).faultOf(ruled).ifPresent(fault -> {
                throw new Refusal(400, fault);
            });
        }
        LifeCycle.Change change = cycle.rule(
                        event.statements().stream().map(Statement::latest).toList(), ruled, ruling.why())
                .orElseThrow(RulingEffect::takesACorrection);
        return Optional.of(new Outcome(
                action.instrument(), change, "Ruled for " + action.instrument() + ": " + ActionWords.of(ruled) + "."));
    }

    private CorporateAction chosen(CorporateEvent event, CorporateAction action) {
        if (ruling.source() == null && !event.disputed()) {
            return action;
        }
        List<Statement> choices = event.statements().stream()
                .filter(each -> each.action() != null)
                .toList();
        return choices.stream()
                .filter(each -> each.source().equals(ruling.source()))
                .map(each -> Objects.requireNonNull(each.action()))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        400,
                        "Say whose terms to confirm: 'source' must be one of "
                                + Words.quote(
                                        choices.stream().map(Statement::source).toList()) + "."));
    }

    private Optional<Outcome> dismiss() {
        List<String> instruments = facts.notifications().values().stream()
                .flatMap(List::stream)
                .filter(each -> each.key().equals(ruling.notification()))
                .map(Notification::instrument)
                .distinct()
                .toList();
        if (instruments.isEmpty()) {
            throw unknown("notification", ruling.notification(), "alerts");
        }
        for (String instrument : instruments) {
            for (OpenItem item : OpenItem.of(facts, instrument)) {
                Notification held = item.notification();
                if (held != null && held.key().equals(ruling.notification())) {
                    Preconditions.require(seen, ActionVersions.of(item), held.title());
                    CorporateAction before = item.statements().stream()
                            .filter(each -> each.latest().equals(held))
                            .findFirst()
                            .map(Statement::lastSoundAction)
                            .orElse(null);
                    LifeCycle.Change change = lifeCycle(instrument)
                            .rule(List.of(held), before, ruling.why())
                            .orElseThrow(RulingEffect::takesACorrection);
                    return Optional.of(new Outcome(instrument, change, "Dismissed " + held.name() + "."));
                }
            }
        }
        if (seen != null) {
            throw Preconditions.changed("That message");
        }
        boolean dismissed = instruments.stream()
                .flatMap(instrument -> facts.notificationsOf(instrument).stream())
                .anyMatch(each -> each.kind() == Notification.Kind.RULING
                        && (each.header().source() + "/" + each.header().previous()).equals(ruling.notification()));
        if (!dismissed) {
            throw new Refusal(
                    409, "That notification does not wait for a person. To undo what it says, cancel its action.");
        }
        return Optional.empty();
    }

    /** It may change an applied action, since such a ruling is then made a correction. */
    private LifeCycle lifeCycle(String instrument) {
        return new LifeCycle(facts, instrument, Likeness.of(facts, instrument), date -> false);
    }

    private static Refusal unknown(String what, @Nullable String key, String route) {
        return new Refusal(
                404,
                "There is no " + what + " " + Words.quote(String.valueOf(key)) + ". /api/v1/" + route
                        + " of corporate-actions shows the keys.");
    }

    private static Refusal takesACorrection() {
        return new Refusal(
                409,
                "The ex-date has come, so levels may have been published with this action as it stands. Change it by a correction.");
    }
}
