package org.indexwerk.contracts.facts;

import org.jspecify.annotations.Nullable;

/**
 * One entry of the {@code ticks} stream: live ticks and a clock mark.
 *
 * <p>No later entry has a tick stamped at or before {@code markNanos}. This entry's own ticks may be later than its
 * mark, but never reach the whole second after it. One instrument's stamps never go back from one entry to the next.
 *
 * @param afterBatch the newest entry of the {@code facts} stream at that time, which puts the two streams in order
 * @param outline of that batch, in the first entry after it
 */
public record TickEntry(
        long markNanos,
        Feed feed,
        long afterBatch,
        TickColumns ticks,
        @Nullable BatchOutline outline) {
    private static final String TYPE = "tick-entry/1";

    /** The state of the live feed as a whole. The names are part of the stored format. */
    public enum Feed {
        /** No live tick has ever come. */
        NONE,
        LIVE,
        /** Ticks have stopped, and so must distribution. */
        SILENT
    }

    public TickEntry(long markNanos, Feed feed, long afterBatch, TickColumns ticks) {
        this(markNanos, feed, afterBatch, ticks, null);
    }

    /** Throws an {@link IllegalArgumentException} for anything that {@link #encode} did not write. */
    public static TickEntry decode(byte[] bytes) {
        return WireReader.message(
                bytes,
                TYPE,
                in -> new TickEntry(
                        in.signed(),
                        Feed.valueOf(in.text()),
                        in.unsigned(),
                        TickColumns.read(in),
                        in.hasMore() ? BatchOutline.read(in) : null));
    }

    public byte[] encode() {
        WireWriter out =
                new WireWriter().text(TYPE).signed(markNanos).text(feed.name()).unsigned(afterBatch);
        ticks.write(out);
        if (outline != null) {
            outline.write(out);
        }
        return out.toBytes();
    }
}
