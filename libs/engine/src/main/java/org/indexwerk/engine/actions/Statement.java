package org.indexwerk.engine.actions;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.CorporateAction.Status;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.engine.facts.Notification.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One source's last word on one event.
 *
 * @param history its notifications, the oldest first
 * @param action none if it has stated no terms that can be used
 * @param problem why its newest notification waits for a person
 */
public record Statement(
        List<Notification> history,
        @Nullable CorporateAction action,
        @Nullable String problem) {
    private record Reference(String source, @Nullable String text) {}

    /** The statements that one instrument's notifications come to. Late ones do not count. */
    public static List<Statement> of(List<Notification> notifications) {
        Map<Reference, Notification> byReference = new LinkedHashMap<>();
        Map<Reference, Notification> rulings = new LinkedHashMap<>();
        for (Notification each : notifications) {
            if (each.kind() == Kind.RULING) {
                rulings.put(previous(each), each);
            } else if (!each.late()) {
                byReference.put(reference(each), each);
                // A ruling was about an earlier reading.
                rulings.remove(reference(each));
            }
        }
        Map<Reference, List<Notification>> byEvent = new LinkedHashMap<>();
        for (Notification each : byReference.values()) {
            byEvent.computeIfAbsent(event(each, byReference), key -> new ArrayList<>())
                    .add(each);
        }
        return byEvent.values().stream()
                .map(chain -> lastWord(inOrder(chain, byReference), rulings))
                .toList();
    }

    public Notification latest() {
        return history.get(history.size() - 1);
    }

    public String source() {
        return latest().header().source();
    }

    public String words() {
        return action == null ? "nothing that can be used" : ActionWords.of(action);
    }

    /** What the source said before the notifications that wait for a person. */
    public @Nullable CorporateAction lastSoundAction() {
        return soundAction(history);
    }

    @Nullable
    String official() {
        return history.stream()
                .map(each -> each.header().official())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Statement lastWord(List<Notification> history, Map<Reference, Notification> rulings) {
        Notification latest = history.get(history.size() - 1);
        // A reminder of the terms that a person has overruled does not open the question again.
        for (int i = history.size() - 1; i >= 0 && repeats(latest, history.get(i)); i--) {
            Notification ruling = rulings.get(reference(history.get(i)));
            if (ruling != null) {
                return new Statement(history, ruling.action(), null);
            }
        }
        if (latest.problem() == null) {
            return new Statement(history, soundAction(history), null);
        }
        CorporateAction doubted = latest.action() != null ? latest.action() : soundAction(history);
        return new Statement(history, doubted == null ? null : doubted.with(Status.HELD), latest.problem());
    }

    private static @Nullable CorporateAction soundAction(List<Notification> history) {
        CorporateAction action = null;
        for (Notification each : history) {
            if (each.problem() == null && each.kind() == Kind.CANCELLATION) {
                CorporateAction meant = action != null ? action : each.action();
                action = meant == null ? null : meant.with(Status.CANCELLED);
            } else if (each.problem() == null) {
                action = each.action();
            }
        }
        return action;
    }

    private static boolean repeats(Notification latest, Notification earlier) {
        return latest.equals(earlier)
                || (latest.problem() == null
                        && earlier.problem() == null
                        && (latest.kind() == Kind.CANCELLATION) == (earlier.kind() == Kind.CANCELLATION)
                        && Objects.equals(latest.action(), earlier.action()));
    }

    /** Each follows the one that it names. Otherwise they go by the time of preparation, by function, and by arrival. */
    private static List<Notification> inOrder(List<Notification> chain, Map<Reference, Notification> byReference) {
        boolean timed = chain.stream().allMatch(each -> each.header().prepared() != null);
        Comparator<Notification> order = Comparator.comparing(
                each -> timed ? Objects.requireNonNull(each.header().prepared()) : Instant.EPOCH);
        // A second new message revives a cancelled event, so function then tells nothing.
        if (chain.stream().filter(each -> each.kind() == Kind.NEW).count() <= 1) {
            order = order.thenComparing(Notification::kind);
        }
        List<Notification> ordered = new ArrayList<>();
        Set<Reference> placed = new HashSet<>();
        for (Notification each : chain.stream().sorted(order).toList()) {
            int at = ordered.size();
            for (Notification next = each;
                    next != null && placed.add(reference(next));
                    next = byReference.get(previous(next))) {
                ordered.add(at, next);
            }
        }
        return ordered;
    }

    /** That of the first notification which it links back to, since a source may renumber an event. */
    private static Reference event(Notification notification, Map<Reference, Notification> byReference) {
        Set<Reference> seen = new HashSet<>();
        Notification first = notification;
        for (Notification next = first;
                next != null && seen.add(reference(next));
                next = byReference.get(previous(next))) {
            first = next;
        }
        return new Reference(first.header().source(), first.header().event());
    }

    private static Reference reference(Notification notification) {
        return new Reference(
                notification.header().source(), notification.header().reference());
    }

    private static Reference previous(Notification notification) {
        return new Reference(
                notification.header().source(), notification.header().previous());
    }
}
