package org.indexwerk.engine.actions;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Notification;
import org.jspecify.annotations.Nullable;

/**
 * An action or a notification that waits for a person. It moves no index meanwhile.
 *
 * @param statements what each source says of the event
 */
public record OpenItem(
        Kind kind,
        String instrument,
        @Nullable LocalDate exDate,
        @Nullable CorporateAction action,
        @Nullable Notification notification,
        List<Statement> statements,
        String detail) {
    /** A late notification came after its action had been applied. */
    public enum Kind {
        UNCONFIRMED,
        CONFLICT,
        HELD,
        LATE;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Those of one instrument, or of the {@linkplain Notification#UNMATCHED unmatched} notifications. */
    public static List<OpenItem> of(Facts facts, String instrument) {
        List<OpenItem> items = new ArrayList<>();
        List<CorporateAction> actions = facts.allActionsOf(instrument);
        List<Notification> notifications = facts.notificationsOf(instrument);
        Likeness likeness = Likeness.of(facts, instrument);
        Set<FactRef> listed = new HashSet<>();
        for (CorporateEvent event : CorporateEvent.of(notifications, likeness)) {
            CorporateAction action = event.action();
            Statement doubted = event.statements().stream()
                    .filter(each -> each.problem() != null)
                    .findFirst()
                    .orElse(null);
            if (action != null && action.status().isOpen() && actions.contains(action)) {
                listed.add(action.ref());
                items.add(ofAction(action, event, doubted));
            } else if (action == null && doubted != null && !isMatchedSince(doubted.latest(), facts)) {
                Notification held = doubted.latest();
                items.add(new OpenItem(
                        Kind.HELD,
                        instrument,
                        held.exDate(),
                        null,
                        held,
                        event.statements(),
                        held.title() + " is not used. " + doubted.problem()));
            }
        }
        actions.stream()
                .filter(action -> action.status().isOpen() && !listed.contains(action.ref()))
                .forEach(action -> items.add(ofAction(action, new CorporateEvent(List.of(), action, false), null)));
        notifications.stream()
                .filter(each -> each.late() && !isDealtWith(each, notifications, actions, likeness))
                .forEach(late -> items.add(ofLate(late)));
        return items;
    }

    private static OpenItem ofAction(CorporateAction action, CorporateEvent event, @Nullable Statement doubted) {
        Kind kind = Kind.HELD;
        String detail = "is held.";
        if (doubted != null) {
            detail = "is held, because of " + doubted.latest().name() + ". " + doubted.problem();
        } else if (event.disputed()) {
            kind = Kind.CONFLICT;
            detail = "is held, because its sources differ: "
                    + event.statements().stream()
                            .map(each -> each.source() + " says " + each.words())
                            .collect(Collectors.joining("; "))
                    + ".";
        } else if (action.status() == CorporateAction.Status.ANNOUNCED) {
            kind = Kind.UNCONFIRMED;
            detail = "is announced, but not confirmed.";
        }
        return new OpenItem(
                kind,
                action.instrument(),
                action.exDate(),
                action,
                doubted == null ? null : doubted.latest(),
                event.statements(),
                ActionWords.title(action) + " " + detail);
    }

    private static OpenItem ofLate(Notification late) {
        CorporateAction stated = late.action();
        String says = late.kind() == Notification.Kind.CANCELLATION
                ? "It cancels the event"
                : stated == null ? "Its terms cannot be used" : "It says " + ActionWords.of(stated);
        return new OpenItem(
                Kind.LATE,
                late.instrument(),
                late.exDate(),
                null,
                late,
                List.of(),
                late.title() + " is not used, because it would change an action of " + late.instrument()
                        + " that has been applied. " + says
                        + ". Make a correction if it is right, and dismiss it otherwise.");
    }

    private static boolean isDealtWith(
            Notification late, List<Notification> all, List<CorporateAction> actions, Likeness likeness) {
        CorporateAction stated = late.action();
        return all.stream().anyMatch(other -> (other.isSameAs(late) && !other.late()) || other.overrules(late))
                || (stated != null
                        && actions.stream()
                                .anyMatch(action ->
                                        action.status() == stated.status() && likeness.agree(action, stated)));
    }

    /** Its ISIN has become known, and the source has spoken of the event again. */
    private static boolean isMatchedSince(Notification held, Facts facts) {
        return held.instrument().equals(Notification.UNMATCHED)
                && facts.notifications().values().stream()
                        .flatMap(List::stream)
                        .anyMatch(other -> !other.instrument().equals(Notification.UNMATCHED)
                                && (other.isSameAs(held) || other.follows(held)));
    }
}
