package org.indexwerk.indexcalc.ticks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.contracts.facts.TickCorrections;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.platform.streams.Entry;
import org.jspecify.annotations.Nullable;

/** A place in the {@code ticks} stream, with the recent ticks before it. It is for one thread at a time. */
public final class TickCursor {

    private static final int ENTRIES_A_READ = 200;

    private final TickArchive archive;
    private final LiveSpans spans;
    private final TickWindow window;
    private final LastTicks lastTicks;
    private final Deque<Entry> unread = new ArrayDeque<>();
    private @Nullable TickEntry next;
    private TickEntry.@Nullable Feed feed;
    private long lastEntry;

    private TickCursor(TickArchive archive, LiveSpans spans, TickWindow window, LastTicks lastTicks) {
        this.archive = archive;
        this.spans = spans;
        this.window = window;
        this.lastTicks = lastTicks;
    }

    /** Stands after {@code lastEntry}, and holds the ticks after {@code markNanos} as far as there is room. */
    public static TickCursor at(TickArchive archive, long lastEntry, long markNanos, TickCorrections corrections) {
        LiveSpans spans = new LiveSpans();
        TickCursor cursor =
                new TickCursor(archive, spans, new TickWindow(TickBoard.empty(), spans), archive.follower());
        Optional<TickCheckpoint> checkpoint = archive.checkpointBefore(markNanos, lastEntry, corrections);
        checkpoint.ifPresent(spans::restore);
        archive.scan(checkpoint.orElse(null), lastEntry, corrections, entry -> {
            cursor.add(entry);
            if (cursor.window.isFull() || cursor.window.markNanos() < markNanos) {
                cursor.window.forget(cursor.window.markNanos(), Long.MAX_VALUE);
            }
        });
        cursor.lastEntry = lastEntry;
        return cursor;
    }

    public TickCursor copy() {
        LiveSpans copiedSpans = new LiveSpans();
        copiedSpans.addAll(spans);
        TickCursor copy = new TickCursor(archive, copiedSpans, window.copy(copiedSpans), lastTicks.copy());
        copy.feed = feed;
        copy.lastEntry = lastEntry;
        return copy;
    }

    /** The entry after this place, if it has come. */
    public Optional<TickEntry> peek() {
        if (next == null) {
            if (unread.isEmpty()) {
                unread.addAll(archive.read(lastEntry, ENTRIES_A_READ));
            }
            next = unread.isEmpty() ? null : TickEntry.decode(unread.remove().payload());
        }
        return Optional.ofNullable(next);
    }

    /** Whether {@link #peek} has an entry without asking the database. */
    public boolean hasReadAhead() {
        return next != null || !unread.isEmpty();
    }

    /** Moves past the entry that {@link #peek} gave. */
    public void take(TickCorrections corrections) {
        lastEntry++;
        add(corrections.applyTo(lastEntry, Objects.requireNonNull(next)));
        next = null;
    }

    /** Moves on to that entry, unless it is past it. Ticks that the window has no room for stay in the archive. */
    public void takeThrough(long entry, TickCorrections corrections) {
        while (lastEntry < entry) {
            if (peek().isEmpty()) {
                throw new IllegalStateException("The ticks end before entry " + entry + ".");
            }
            take(corrections);
            if (window.isFull()) {
                window.forget(window.markNanos(), Long.MAX_VALUE);
            }
        }
    }

    private void add(TickEntry entry) {
        window.add(entry);
        lastTicks.add(entry);
        feed = entry.feed();
    }

    /** Present once enough ticks have passed since the last one. */
    public Optional<TickCheckpoint> cutCheckpoint() {
        return lastTicks.isCheckpointDue() ? Optional.of(lastTicks.cut(lastEntry, spans)) : Optional.empty();
    }

    public TickWindow window() {
        return window;
    }

    public TickBoard board() {
        return window.board();
    }

    public LiveSpans spans() {
        return spans;
    }

    public LastTicks lastTicks() {
        return lastTicks;
    }

    /** Absent before the first entry. */
    public TickEntry.@Nullable Feed feed() {
        return feed;
    }

    public boolean isLive() {
        return feed == TickEntry.Feed.LIVE;
    }

    public long lastEntry() {
        return lastEntry;
    }
}
