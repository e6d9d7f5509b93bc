package org.indexwerk.indexcalc.shards;

/** The newest batch and the newest clock mark up to which some indices are done. */
public record Progress(long batch, long markNanos) {

    public Progress orEarlier(Progress other) {
        return new Progress(Math.min(batch, other.batch), Math.min(markNanos, other.markNanos));
    }

    public Progress orLater(Progress other) {
        return new Progress(Math.max(batch, other.batch), Math.max(markNanos, other.markNanos));
    }
}
