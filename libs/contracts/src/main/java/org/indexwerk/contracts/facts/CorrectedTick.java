package org.indexwerk.contracts.facts;

import org.jspecify.annotations.Nullable;

/**
 * A new version of an archived live tick. The archive itself stays as it is.
 *
 * @param entry of the {@code ticks} stream
 * @param position among that entry's ticks, as they were stored
 * @param before its price until now
 * @param after its price from now on, and none if it is withdrawn
 */
public record CorrectedTick(
        long entry,
        int position,
        String instrument,
        long epochNanos,
        double before,
        @Nullable Double after) {

    void write(WireWriter out) {
        out.unsigned(entry)
                .unsigned(position)
                .text(instrument)
                .signed(epochNanos)
                .number(before)
                .flag(after != null);
        if (after != null) {
            out.number(after);
        }
    }

    static CorrectedTick read(WireReader in) {
        return new CorrectedTick(
                in.unsigned(),
                Math.toIntExact(in.unsigned()),
                in.text(),
                in.signed(),
                in.number(),
                in.flag() ? in.number() : null);
    }
}
