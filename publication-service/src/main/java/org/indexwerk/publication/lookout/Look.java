package org.indexwerk.publication.lookout;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.indexwerk.publication.matters.Agenda;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.MatterKind;
import org.indexwerk.publication.messages.Message;
import org.indexwerk.publication.messages.Recipient;
import org.jspecify.annotations.Nullable;

/**
 * Holds one agenda against what is remembered, and works out who is told what. A matter is raised, and settled, by the
 * second look at the earliest, because the services' answers are not of one instant.
 */
final class Look {
    /** While more of a kind keep coming, or going, the first ones wait this long to share a message with them. */
    private static final Duration GATHERING = Duration.ofSeconds(35);

    /** The matters that are seen for the first time. */
    final List<Matter> fresh;

    final List<Entry> changed = new ArrayList<>();
    final List<Entry> ended = new ArrayList<>();
    final List<Call> calls = new ArrayList<>();

    private final Agenda agenda;
    private final Instant now;
    private final Map<String, Matter> calling = new LinkedHashMap<>();
    private final Set<MatterKind> coming = EnumSet.noneOf(MatterKind.class);
    private final Set<MatterKind> going = EnumSet.noneOf(MatterKind.class);

    /** A message to queue. */
    record Call(Recipient recipient, Message message) {}

    Look(List<Entry> remembered, Agenda agenda, List<Recipient> recipients, Instant now) {
        this.agenda = agenda;
        this.now = now;
        agenda.calling().forEach(matter -> calling.put(matter.key(), matter));
        Map<String, Matter> unseen = new LinkedHashMap<>(calling);
        remembered.forEach(entry -> unseen.remove(entry.key()));
        fresh = List.copyOf(unseen.values());
        fresh.forEach(matter -> coming.add(matter.kind()));
        remembered.stream()
                .filter(entry -> entry.raisedAt() != null && entry.goneSince() == null && isGone(entry))
                .forEach(entry -> going.add(entry.kind()));
        for (Entry entry : remembered) {
            if (entry.raisedAt() == null && hasPassed(entry.seenSince(), GATHERING)) {
                coming.remove(entry.kind());
            } else if (entry.goneSince() != null && hasPassed(entry.goneSince(), GATHERING)) {
                going.remove(entry.kind());
            }
        }

        Map<Entry, Entry> open = new LinkedHashMap<>();
        for (Entry before : remembered) {
            Entry after = followed(before);
            if (after == null) {
                ended.add(before);
            } else {
                open.put(before, after);
            }
        }
        for (Recipient recipient : recipients) {
            tellSettled(recipient);
            tellOpen(recipient, open);
        }
        open.forEach((before, after) -> {
            if (!after.equals(before)) {
                changed.add(after);
            }
        });
    }

    /** Null if the matter has ended. */
    private @Nullable Entry followed(Entry entry) {
        Matter matter = calling.get(entry.key());
        if (matter != null) {
            Entry seen = entry.titled(matter.title()).gone(null);
            return entry.raisedAt() == null && hasLasted(entry.kind(), entry.seenSince(), coming)
                    ? seen.raised(now)
                    : seen;
        }
        if (entry.raisedAt() == null) {
            return agenda.knows(entry.kind()) ? null : entry;
        }
        if (!isGone(entry)) {
            return entry.gone(null);
        }
        if (entry.goneSince() == null) {
            return entry.gone(now);
        }
        return hasLasted(entry.kind(), entry.goneSince(), going) ? null : entry;
    }

    private boolean isGone(Entry entry) {
        return agenda.knows(entry.kind()) && !agenda.holds(entry.key());
    }

    private boolean hasLasted(MatterKind kind, Instant since, Set<MatterKind> inFlux) {
        return !inFlux.contains(kind) && hasPassed(since, kind.grace());
    }

    private boolean hasPassed(Instant since, Duration time) {
        return !now.isBefore(since.plus(time));
    }

    private void tellSettled(Recipient recipient) {
        Map<MatterKind, List<Message.About>> byKind = new EnumMap<>(MatterKind.class);
        for (Entry entry : ended) {
            String title = entry.told().get(recipient.id());
            if (title != null) {
                byKind.computeIfAbsent(entry.kind(), kind -> new ArrayList<>())
                        .add(new Message.About(entry.number(), entry.key(), title));
            }
        }
        byKind.forEach((kind, matters) -> calls.add(new Call(recipient, MatterMessages.settled(kind, matters, now))));
    }

    private void tellOpen(Recipient recipient, Map<Entry, Entry> open) {
        Map<MatterKind, List<MatterMessages.News>> byKind = new EnumMap<>(MatterKind.class);
        open.replaceAll((before, entry) -> {
            Matter matter = calling.get(entry.key());
            Matter share = matter != null && isDue(recipient, entry)
                    ? recipient.shareOf(matter).orElse(null)
                    : null;
            if (share == null) {
                return entry;
            }
            byKind.computeIfAbsent(entry.kind(), kind -> new ArrayList<>())
                    .add(new MatterMessages.News(entry.number(), share, entry.seenSince()));
            return entry.toldTo(recipient.id(), share.title());
        });
        byKind.forEach((kind, news) -> calls.add(new Call(
                recipient, MatterMessages.open(kind, news, !recipient.after().isZero()))));
    }

    private boolean isDue(Recipient recipient, Entry entry) {
        return entry.raisedAt() != null
                && !entry.told().containsKey(recipient.id())
                && (recipient.after().isZero() || (!entry.takenUp() && hasPassed(entry.raisedAt(), recipient.after())));
    }
}
