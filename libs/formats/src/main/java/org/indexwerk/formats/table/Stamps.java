package org.indexwerk.formats.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.text.Refusal;
import org.jspecify.annotations.Nullable;

/** The times of day of a {@link DateColumn}. */
final class Stamps {
    private long[] nanos = new long[0];
    private int[] offsetSeconds = new int[0];

    /** The new rows have no time yet. */
    void resize(int capacity) {
        int before = Math.min(nanos.length, capacity);
        nanos = Arrays.copyOf(nanos, capacity);
        offsetSeconds = Arrays.copyOf(offsetSeconds, capacity);
        Arrays.fill(nanos, before, capacity, -1);
        Arrays.fill(offsetSeconds, before, capacity, TimeOfDay.NO_OFFSET);
    }

    void set(int row, TimeOfDay time) {
        nanos[row] = time.nanos();
        offsetSeconds[row] = time.offsetSeconds();
    }

    /** Since midnight; negative for a row without a time. */
    long nanosAt(int row) {
        return nanos[row];
    }

    LocalTime timeAt(int row) {
        return LocalTime.ofNanoOfDay(nanos[row]);
    }

    /** {@code utc} says that a time without an offset is in UTC. */
    boolean isInUtc(int row, boolean utc) {
        return offsetAt(row, utc) == 0;
    }

    /** The row's time in that zone; none if it has no offset. */
    @Nullable
    LocalDateTime timeIn(ZoneId zone, int day, int row, boolean utc) {
        int offset = offsetAt(row, utc);
        return offset == TimeOfDay.NO_OFFSET
                ? null
                : LocalDateTime.ofInstant(TickSeries.instant(instant(day, nanos[row], offset)), zone);
    }

    private int offsetAt(int row, boolean utc) {
        return utc && nanos[row] >= 0 && offsetSeconds[row] == TimeOfDay.NO_OFFSET ? 0 : offsetSeconds[row];
    }

    /** Writes each date and time as it is in that zone. */
    void moveTo(ZoneId zone, int[] days, int rows, boolean utc) {
        for (int row = 0; row < rows; row++) {
            LocalDateTime local = days[row] == DateColumn.NONE ? null : timeIn(zone, days[row], row, utc);
            if (local != null) {
                long written = instant(days[row], nanos[row], offsetAt(row, utc));
                days[row] = Series.epochDay(local.toLocalDate());
                nanos[row] = local.toLocalTime().toNanoOfDay();
                offsetSeconds[row] = (int) ((instant(days[row], nanos[row], 0) - written) / TimeOfDay.NANOS_A_SECOND);
            }
        }
    }

    /** Turns the times into instants, in place. */
    long[] instants(int[] days, Table table, @Nullable ZoneId zone, Hints hints) {
        if (table.size() > 0 && Arrays.stream(nanos, 0, table.size()).allMatch(time -> time < 0)) {
            throw new Refusal(
                    table.lineAt(0),
                    "The ticks have dates but no times. Write them as 2024-03-08T09:00:00+01:00, or move a file of closes to prices/.");
        }
        for (int row = 0; row < table.size(); row++) {
            // A spreadsheet shows midnight as a bare date.
            long time = Math.max(0, nanos[row]);
            int offset = offsetSeconds[row];
            if (days[row] == DateColumn.NONE) {
                continue;
            }
            if (offset == TimeOfDay.NO_OFFSET) {
                if (zone == null) {
                    throw new Refusal(
                            table.lineAt(row),
                            "The time is ambiguous: it has no offset such as Z or +01:00, so it could be in any time zone. "
                                    + hints.offer("zone: Europe/Berlin"));
                }
                LocalDateTime local = LocalDate.ofEpochDay(days[row]).atTime(LocalTime.ofNanoOfDay(time));
                List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
                if (offsets.size() != 1) {
                    throw new Refusal(
                            table.lineAt(row),
                            "The time " + local + " is ambiguous: the clocks of " + zone
                                    + " change in that hour. Write it with its offset.");
                }
                offset = offsets.get(0).getTotalSeconds();
            }
            nanos[row] = instant(days[row], time, offset);
        }
        return nanos;
    }

    private static long instant(int day, long nanosOfDay, int offset) {
        return day * DateText.NANOS_A_DAY + nanosOfDay - offset * TimeOfDay.NANOS_A_SECOND;
    }
}
