package org.indexwerk.formats.table;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds the trading days of one series' daily rows that have a time of day. Many sources stamp a bar with the local
 * midnight or with its opening, and write that in UTC. East of Greenwich it then falls on the day before.
 */
public final class BarDays {
    /** The midnights of Tokyo, Mumbai, central Europe and London's summer. Few markets close at these times in UTC. */
    private static final Set<LocalTime> MIDNIGHTS_IN_UTC =
            Set.of(LocalTime.of(15, 0), LocalTime.of(18, 30), LocalTime.of(22, 0), LocalTime.of(23, 0));

    /** In summer, the day of the currency market begins at this time in UTC. */
    private static final LocalTime FX_OPENING_IN_UTC = LocalTime.of(21, 0);

    /** Auckland's midnight in summer, the earliest of all. */
    private static final LocalTime FIRST_MIDNIGHT_IN_UTC = LocalTime.of(11, 0);

    /** A stamp from this time on says that the day is over, and begins no other. */
    private static final LocalTime END_OF_DAY = LocalTime.of(23, 59);

    private static final Set<String> TRADING_ON_SUNDAYS = Words.setOf("Asia/Jerusalem Asia/Tel_Aviv Israel Asia/Riyadh"
            + " Asia/Qatar Asia/Kuwait Asia/Bahrain Asia/Muscat Asia/Dubai Asia/Amman Asia/Dhaka Africa/Cairo");

    private final Stamps stamps;
    private final Hints hints;
    private final boolean utc;
    private final int[] days;
    private final int[] rows;
    private final Market market;

    /**
     * Where a series trades.
     *
     * @param zone that of its exchange, if that is known
     */
    public record Market(@Nullable ZoneId zone, boolean isFx) {
        public static final Market UNKNOWN = new Market(null, false);
    }

    /** Why the rows' days cannot be told. */
    public record Ambiguity(int row, String cause, String remedy) {}

    /** {@code utc} says that a time without an offset is in UTC. Each of {@code rows} must have a date. */
    BarDays(Stamps stamps, Hints hints, boolean utc, int[] days, int[] rows, Market market) {
        this.stamps = stamps;
        this.hints = hints;
        this.utc = utc;
        this.days = days;
        this.rows = rows;
        this.market = market;
    }

    /** Moves the days that are not the trading days, unless they are ambiguous. */
    Optional<Ambiguity> settle() {
        int sundays = 0;
        int fridays = 0;
        int firstLate = -1;
        for (int row : rows) {
            if (isLate(row)) {
                sundays += weekday(row) == DayOfWeek.SUNDAY ? 1 : 0;
                fridays += endsTheWeek(row) ? 1 : 0;
                firstLate = firstLate < 0 ? row : firstLate;
            }
        }
        fridays = fridays == 1 && isOddOneOut() ? 0 : fridays;
        if (hints.day() != null) {
            // A file may also hold a market further west, whose week ends late on Friday as it should.
            moveAsStated(fridays > 0 && sundays == 0);
            return Optional.empty();
        }
        if (firstLate < 0) {
            return shiftedForward();
        }
        boolean fromSunday = sundays > 2 * fridays;
        if (fridays > 0 && !fromSunday) {
            return Optional.empty();
        }
        return market.zone() == null
                ? byTimes(fromSunday, firstLate)
                : byExchange(market.zone(), fromSunday, firstLate);
    }

    private void moveAsStated(boolean endsOnFridays) {
        for (int row : rows) {
            if (hints.day() == Hints.Day.NEXT && isLate(row) && !endsOnFridays) {
                days[row]++;
            } else if (hints.day() == Hints.Day.PREVIOUS && isEarly(row)) {
                days[row]--;
            }
        }
    }

    private Optional<Ambiguity> byExchange(ZoneId zone, boolean fromSunday, int firstLate) {
        int[] moves = new int[rows.length];
        int count = 0;
        boolean staysOnSunday = false;
        for (int row : rows) {
            LocalDateTime local = isLate(row) ? stamps.timeIn(zone, days[row], row, utc) : null;
            if (local == null || local.toLocalDate().toEpochDay() <= days[row]) {
                staysOnSunday |= isLate(row) && weekday(row) == DayOfWeek.SUNDAY;
            } else if (local.toLocalTime().equals(LocalTime.MIDNIGHT)
                    || (fromSunday && weekday(row) != DayOfWeek.FRIDAY)) {
                moves[count++] = row;
            } else if (local.getMinute() % 30 == 0 && local.getHour() >= 7 && hints.zone() == null) {
                return ambiguous(row, "at its exchange this time is the next morning, so it may be that day's opening");
            } else {
                staysOnSunday |= isLate(row) && weekday(row) == DayOfWeek.SUNDAY;
            }
        }
        if (staysOnSunday && !tradesOnSundays(zone)) {
            return weekFromSunday(firstLate);
        }
        for (int i = 0; i < count; i++) {
            days[moves[i]]++;
        }
        return Optional.empty();
    }

    private Optional<Ambiguity> byTimes(boolean fromSunday, int firstLate) {
        ZoneId stated = hints.zone();
        if (fromSunday) {
            return stated != null && tradesOnSundays(stated) ? Optional.empty() : weekFromSunday(firstLate);
        }
        for (int row : rows) {
            if (stated == null && isLate(row) && stamps.isInUtc(row, utc)) {
                LocalTime time = stamps.timeAt(row);
                if (MIDNIGHTS_IN_UTC.contains(time) || (market.isFx() && time.equals(FX_OPENING_IN_UTC))) {
                    return ambiguous(row, time + " UTC is where the next day begins in some markets");
                }
            }
        }
        return Optional.empty();
    }

    /** A bar that is stamped with its end, or in a zone far to the east, falls on the day after. */
    private Optional<Ambiguity> shiftedForward() {
        Set<DayOfWeek> seen = EnumSet.noneOf(DayOfWeek.class);
        for (int row : rows) {
            if (isEarly(row)) {
                seen.add(weekday(row));
            }
        }
        return seen.equals(EnumSet.range(DayOfWeek.TUESDAY, DayOfWeek.SATURDAY))
                ? Optional.of(new Ambiguity(
                        rows[0],
                        "they run from Tuesday to Saturday early in the day, as when each row is stamped with its end",
                        hints.offer("day: previous") + "  or {day: same}"))
                : Optional.empty();
    }

    /** Whether the only late Friday has a time of its own, as a download's last row has that of the last trade. */
    private boolean isOddOneOut() {
        int[] late = Arrays.stream(rows).filter(this::isLate).toArray();
        int friday = Arrays.stream(late).filter(this::endsTheWeek).findFirst().orElseThrow();
        return late.length > 1
                && Arrays.stream(late).noneMatch(row -> row != friday && stamps.nanosAt(row) == stamps.nanosAt(friday));
    }

    private boolean endsTheWeek(int row) {
        return weekday(row) == DayOfWeek.FRIDAY || weekday(row) == DayOfWeek.SATURDAY;
    }

    private Optional<Ambiguity> weekFromSunday(int row) {
        return ambiguous(
                row,
                "they run from Sunday to Thursday late in the day, as when each row is stamped with its beginning");
    }

    private Optional<Ambiguity> ambiguous(int row, String cause) {
        boolean zoneHelps = hints.zone() == null && market.zone() == null && !market.isFx() && stamps.isInUtc(row, utc);
        return Optional.of(new Ambiguity(
                row,
                cause,
                (zoneHelps
                                ? "If they are local midnights, the instrument's 'exchange' or the setting 'zone' settles it. "
                                : "")
                        + hints.offer("day: next") + "  or {day: same}"));
    }

    private boolean tradesOnSundays(ZoneId zone) {
        return !market.isFx() && TRADING_ON_SUNDAYS.contains(zone.getId());
    }

    private boolean isLate(int row) {
        LocalTime from = hints.zone() == null && stamps.isInUtc(row, utc) ? FIRST_MIDNIGHT_IN_UTC : LocalTime.NOON;
        return stamps.nanosAt(row) >= from.toNanoOfDay() && stamps.nanosAt(row) < END_OF_DAY.toNanoOfDay();
    }

    private boolean isEarly(int row) {
        return stamps.nanosAt(row) >= 0 && stamps.nanosAt(row) < LocalTime.NOON.toNanoOfDay();
    }

    private DayOfWeek weekday(int row) {
        return DayOfWeek.THURSDAY.plus(days[row]); // 1970 began on a Thursday.
    }
}
