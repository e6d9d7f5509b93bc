package org.indexwerk.publication.stream;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.publication.access.Grant;

/** One subscriber's place in the log. It reads at the subscriber's pace, so however slow that is, nothing is lost. */
final class LogCursor {
    private static final int PAGE = 500;
    private static final int MOST_HELD = 20_000;

    private final Interest interest;
    private final Subscribers.Sources sources;

    /** Entries wait out their delay here, by number, so that they do not hold up indices that are in real time. */
    private final NavigableMap<Long, Publication> held = new TreeMap<>();

    private long read;

    LogCursor(Interest interest, Subscribers.Sources sources, long after) {
        this.interest = interest;
        this.sources = sources;
        this.read = after;
    }

    /** The number up to which everything has been handed out. */
    long resumeFrom() {
        return held.isEmpty() ? read : held.firstKey() - 1;
    }

    boolean isBehind() {
        return read < sources.follower().lastNumber() && held.size() < MOST_HELD;
    }

    List<Message> take(Instant now) {
        if (isBehind()) {
            readPage();
        }
        List<Message> messages = new ArrayList<>();
        for (Publication entry : List.copyOf(held.values())) {
            Grant grant = interest.grant(entry.index());
            if (!grant.allows(entry)) {
                held.remove(entry.number());
            } else if (grant.isDue(entry.publishedAt(), now)) {
                held.remove(entry.number());
                messages.add(Message.of(grant.shown(entry), resumeFrom()));
            }
        }
        return messages;
    }

    private void readPage() {
        long head = sources.follower().lastNumber();
        List<Publication> page = interest.ids().isEmpty()
                ? sources.log().after(read, PAGE)
                : sources.log().between(read, head, interest.ids(), PAGE);
        page.forEach(entry -> held.put(entry.number(), entry));
        long last = page.isEmpty() ? head : page.get(page.size() - 1).number();
        read = page.size() < PAGE ? Math.max(head, last) : last;
    }
}
