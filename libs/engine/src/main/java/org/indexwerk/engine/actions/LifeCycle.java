package org.indexwerk.engine.actions;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.engine.facts.Notification.Kind;
import org.jspecify.annotations.Nullable;

/**
 * What new rows, messages and rulings do to one instrument's actions. A book is read as news to an empty past, so it
 * comes to the same actions as a platform that gets its files one by one. An applied action is never changed here.
 */
public final class LifeCycle {
    private final Map<FactRef, CorporateAction> accepted = new LinkedHashMap<>();
    private final List<Notification> known;
    private final Likeness likeness;
    private final Predicate<LocalDate> isReached;

    /**
     * @param replaced accepted actions that no longer hold
     * @param actions new ones. One whose key an accepted action keeps contradicts that, and takes a correction.
     * @param notifications those to keep
     */
    public record Change(
            List<CorporateAction> replaced, List<CorporateAction> actions, List<Notification> notifications) {}

    /** {@code isReached} tells whether an ex-date has come. */
    public LifeCycle(Facts facts, String instrument, Likeness likeness, Predicate<LocalDate> isReached) {
        facts.allActionsOf(instrument).forEach(action -> accepted.put(action.ref(), action));
        this.known = facts.notificationsOf(instrument);
        this.likeness = likeness;
        this.isReached = isReached;
    }

    /** Takes the rows of one source, and messages of any. */
    public Change take(List<CorporateAction> rows, String source, List<Notification> messages) {
        if (known.isEmpty() && messages.isEmpty() && source.equals(CorporateEvent.OWN_ROWS)) {
            return amend(rows);
        }
        List<Notification> past = past();
        List<Notification> news = new ArrayList<>();
        rows.forEach(row -> asNotification(row, source, past).ifPresent(news::add));
        for (Notification message : messages) {
            if (isNews(message, past) && !news.contains(message)) {
                news.add(message);
            }
        }
        return news.isEmpty() ? new Change(List.of(), List.of(), List.of()) : reconcile(past, news);
    }

    /** The events as they stand, also those of actions that only a row has spoken of. */
    public List<CorporateEvent> events() {
        return CorporateEvent.of(past(), likeness);
    }

    /** A person's word in place of those notifications. Nothing if it would change an applied action. */
    public Optional<Change> rule(List<Notification> overruled, @Nullable CorporateAction action, String reason) {
        List<Notification> all = past();
        overruled.forEach(each -> all.add(ruling(each, action, reason, all.size())));
        List<CorporateAction> actions = actionsOf(all);
        return keepsApplied(actions) ? Optional.of(change(all, actions, List.of())) : Optional.empty();
    }

    private Change amend(List<CorporateAction> rows) {
        List<CorporateAction> replaced = new ArrayList<>();
        for (CorporateAction row : rows) {
            CorporateAction before = accepted.get(row.ref());
            if (before != null && !before.equals(row) && (before.status().isOpen() || !isReached.test(row.exDate()))) {
                replaced.add(before);
            }
        }
        return new Change(replaced, rows, List.of());
    }

    private Change reconcile(List<Notification> past, List<Notification> news) {
        List<Notification> all = joined(past, news);
        List<CorporateAction> contradicting = new ArrayList<>();
        if (!keepsApplied(actionsOf(all))) {
            all = past;
            for (List<Notification> chain : byEvent(news)) {
                CorporateAction row = chain.get(0).action();
                if (keepsApplied(actionsOf(joined(all, chain)))) {
                    all = joined(all, chain);
                } else if (row != null
                        && chain.get(0).header().source().equals(CorporateEvent.OWN_ROWS)
                        && accepted.containsKey(row.ref())) {
                    contradicting.add(row);
                } else {
                    all = joined(
                            all,
                            chain.stream()
                                    .map(each -> each.asLate(true))
                                    .filter(each -> !known.contains(each))
                                    .toList());
                }
            }
        }
        List<CorporateAction> actions = actionsOf(all);
        return change(all, keepsApplied(actions) ? actions : List.copyOf(accepted.values()), contradicting);
    }

    private Change change(List<Notification> all, List<CorporateAction> actions, List<CorporateAction> contradicting) {
        return new Change(
                accepted.values().stream()
                        .filter(action -> !actions.contains(action))
                        .toList(),
                joined(
                        actions.stream()
                                .filter(action -> !accepted.containsValue(action))
                                .toList(),
                        contradicting),
                List.copyOf(all.subList(known.size(), all.size())));
    }

    /** The known notifications, and those that account for plain rows and corrections, which leave none. */
    private List<Notification> past() {
        List<Notification> all = new ArrayList<>(known);
        Map<FactRef, CorporateAction> unaccounted = new LinkedHashMap<>(accepted);
        for (CorporateEvent event : CorporateEvent.of(known, likeness)) {
            CorporateAction stated = event.action();
            CorporateAction actual = stated == null ? null : unaccounted.remove(stated.ref());
            if (!Objects.equals(stated, actual)) {
                event.statements()
                        .forEach(each -> all.add(ruling(each.latest(), actual, "Set by a correction.", all.size())));
            }
        }
        unaccounted.values().forEach(action -> all.add(row(action, CorporateEvent.OWN_ROWS, all)));
        return all;
    }

    private List<CorporateAction> actionsOf(List<Notification> notifications) {
        return CorporateEvent.of(notifications, likeness).stream()
                .map(CorporateEvent::action)
                .filter(Objects::nonNull)
                .toList();
    }

    private boolean keepsApplied(List<CorporateAction> actions) {
        List<CorporateAction> unmatched = new ArrayList<>(actions);
        for (CorporateAction action : accepted.values()) {
            if (action.isConfirmed() && !unmatched.remove(action)) {
                Optional<CorporateAction> twin = unmatched.stream()
                        .filter(other -> other.isConfirmed() && likeness.agree(action, other))
                        .findFirst();
                if (twin.isPresent()) {
                    unmatched.remove(twin.get());
                } else if (isReached.test(action.exDate())) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A message that is sent again is read again only if it could not be used before. */
    private static boolean isNews(Notification message, List<Notification> past) {
        Optional<Notification> before = past.stream().filter(message::isSameAs).reduce((first, second) -> second);
        return before.isEmpty() || before.get().late() || (before.get().problem() != null && message.problem() == null);
    }

    private static Optional<Notification> asNotification(
            CorporateAction action, String source, List<Notification> past) {
        List<Notification> earlier = rowsOf(action, source, past);
        return !earlier.isEmpty()
                        && action.equals(earlier.get(earlier.size() - 1).action())
                ? Optional.empty()
                : Optional.of(row(action, source, past));
    }

    private static Notification row(CorporateAction action, String source, List<Notification> past) {
        String event = eventOf(action);
        String reference = action.instrument() + " " + event + " "
                + (rowsOf(action, source, past).size() + 1);
        Notification.Header header = new Notification.Header(source, event, reference, null, null, null);
        return new Notification(Kind.ROW, header, action.instrument(), action.exDate(), action, null, false, "");
    }

    private static List<Notification> rowsOf(CorporateAction action, String source, List<Notification> past) {
        String event = eventOf(action);
        return past.stream()
                .filter(each -> each.kind() == Kind.ROW
                        && each.header().source().equals(source)
                        && each.header().event().equals(event))
                .toList();
    }

    private static String eventOf(CorporateAction row) {
        return row.exDate() + " " + row.key();
    }

    private static Notification ruling(
            Notification overruled, @Nullable CorporateAction action, String reason, int number) {
        Notification.Header of = overruled.header();
        return new Notification(
                Kind.RULING,
                new Notification.Header(of.source(), of.event(), "ruling " + number, of.reference(), null, null),
                overruled.instrument(),
                action == null ? overruled.exDate() : action.exDate(),
                action,
                null,
                false,
                reason);
    }

    private static List<List<Notification>> byEvent(List<Notification> news) {
        Map<List<String>, List<Notification>> chains = new LinkedHashMap<>();
        news.forEach(each -> chains.computeIfAbsent(
                        List.of(each.header().source(), each.header().event()), key -> new ArrayList<>())
                .add(each));
        return List.copyOf(chains.values());
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
