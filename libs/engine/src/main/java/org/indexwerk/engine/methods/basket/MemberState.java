package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One member. {@code closeDate} is absent for a spun-off share that has had no close. */
public record MemberState(
        String id,
        double units,
        double price,
        @Nullable LocalDate closeDate,
        @Nullable LocalDate frozenOn,
        boolean insolvent) {
    MemberState scaled(double by) {
        return new MemberState(id, units * by, price, closeDate, frozenOn, insolvent);
    }
}
