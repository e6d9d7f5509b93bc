package org.indexwerk.indexcalc.records;

import java.time.LocalDate;
import java.util.Objects;
import org.indexwerk.engine.run.IndexState;

/** An index's state, encoded. {@code date} is that of its last close, and a close after {@code keptUntil} drops it. */
@SuppressWarnings("ArrayRecordComponent") // Rows are written, and never compared.
public record StateRow(String index, LocalDate date, long throughNanos, byte[] state, LocalDate keptUntil) {
    /** Every close's state stays for so long, which covers any day of last week. */
    public static final int KEPT_DAYS = 14;

    private static final LocalDate FOR_GOOD = LocalDate.of(9999, 12, 31);

    /** One from between two closes, which the next takes the place of. */
    public static StateRow of(String index, IndexState state) {
        return of(index, state, Objects.requireNonNull(state.lastClose()));
    }

    /** The state after a close. That of a quarter's end stays for two years, and that of a year's end for good. */
    public static StateRow of(String index, IndexState state, LocalDate nextDay) {
        LocalDate day = Objects.requireNonNull(state.lastClose());
        LocalDate keptUntil = nextDay.getYear() > day.getYear()
                ? FOR_GOOD
                : isMilestone(day, nextDay) ? day.plusYears(2) : day.plusDays(KEPT_DAYS);
        return new StateRow(index, day, state.throughNanos(), StateCodec.encode(state), keptUntil);
    }

    /** Whether the day is the last of its quarter. */
    public static boolean isMilestone(LocalDate day, LocalDate nextDay) {
        return nextDay.getYear() > day.getYear() || (nextDay.getMonthValue() - 1) / 3 > (day.getMonthValue() - 1) / 3;
    }
}
