package org.indexwerk.indexcalc.ticks;

import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.ticks.Tape;
import org.indexwerk.engine.ticks.TickBoard;

/** A board that is fed entry by entry and keeps a bounded number of ticks. */
public final class TickWindow {
    private static final int MAX_KEPT_TICKS = 2_000_000;

    private final TickBoard board;
    private final LiveSpans spans;
    private long markNanos = Long.MIN_VALUE;
    private long floorNanos = Long.MIN_VALUE;
    private long kept;

    public TickWindow(TickBoard board, LiveSpans spans) {
        this.board = board;
        this.spans = spans;
    }

    TickWindow copy(LiveSpans copiedSpans) {
        TickWindow copy = new TickWindow(board.copy(), copiedSpans);
        copy.markNanos = markNanos;
        copy.floorNanos = floorNanos;
        copy.kept = kept;
        return copy;
    }

    public TickBoard board() {
        return board;
    }

    /** Every tick stamped up to here has been added. */
    public long markNanos() {
        return markNanos;
    }

    /** The board has every tick stamped after this, and each instrument's last one before. */
    public long floorNanos() {
        return floorNanos;
    }

    public boolean isFull() {
        return kept > MAX_KEPT_TICKS;
    }

    public void add(TickEntry entry) {
        TickColumns ticks = entry.ticks();
        Tape[] tapes = ticks.instruments().stream().map(board::tape).toArray(Tape[]::new);
        for (int i = 0; i < ticks.size(); i++) {
            tapes[ticks.instrumentAt(i)].append(ticks.nanosAt(i), ticks.priceAt(i));
        }
        kept += ticks.size();
        if (entry.feed() == TickEntry.Feed.LIVE && markNanos != Long.MIN_VALUE && entry.markNanos() > markNanos) {
            spans.add(markNanos, entry.markNanos());
        }
        markNanos = Math.max(markNanos, entry.markNanos());
    }

    /** Adds the loaded ticks that count from {@code nanos} on: the last one before, and any after. */
    public void addLoaded(String id, TickSeries ticks, long nanos) {
        for (int i = Math.max(0, ticks.ceiling(nanos) - 1); i < ticks.size(); i++) {
            board.tape(id).append(ticks.epochNanosAt(i), ticks.priceAt(i));
        }
    }

    /** Frees the ticks up to {@code nowNanos}, but keeps those after {@code neededAfterNanos} while there is room. */
    public void forget(long nowNanos, long neededAfterNanos) {
        long through = isFull() ? nowNanos : Math.min(nowNanos, neededAfterNanos);
        if (through > floorNanos) {
            board.forgetThrough(through);
            floorNanos = through;
        }
        if (through == nowNanos) {
            kept = 0;
        }
    }
}
