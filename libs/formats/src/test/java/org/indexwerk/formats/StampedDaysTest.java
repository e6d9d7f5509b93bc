package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.formats.Reading.book;
import static org.indexwerk.formats.Reading.lines;
import static org.indexwerk.formats.Reading.refusal;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Daily rows that are stamped with an instant. Each close is the number of its day, so that a shift shows. */
class StampedDaysTest {
    private static final Map<String, String> ZONES = Map.of(
            "XTKS",
            "Asia/Tokyo",
            "XLON",
            "Europe/London",
            "XNYS",
            "America/New_York",
            "XASX",
            "Australia/Sydney",
            "XNZE",
            "Pacific/Auckland");

    /** The clocks change in each of these zones that has a summer time. */
    private static final List<LocalDate> SPRING = weekdays(LocalDate.of(2024, 3, 4), 30);

    @ParameterizedTest
    @CsvSource({"00:00, true", "00:00, false", "10:00, true", "10:00, false", "16:00, true"})
    void eachExchangeInOneFileGetsItsOwnDays(LocalTime time, boolean wide) {
        List<String> ids = List.copyOf(ZONES.keySet());
        StringBuilder table = new StringBuilder(wide ? "date," + String.join(",", ids) : "date,instrument,close");
        StringBuilder instruments = new StringBuilder("id,exchange");
        for (int column = 0; column < ids.size(); column++) {
            String id = ids.get(column);
            instruments.append("\n" + id + "," + id);
            for (LocalDate day : SPRING) {
                table.append("\n"
                                + day.atTime(time)
                                        .atZone(ZoneId.of(ZONES.get(id)))
                                        .toInstant() + ",")
                        .append(
                                wide
                                        ? ",".repeat(column) + number(day) + ",".repeat(ids.size() - 1 - column)
                                        : id + "," + number(day));
            }
        }

        Book book = book("prices/all.csv", table.toString(), "instruments.csv", instruments.toString());

        ids.forEach(id -> assertThat(book.facts().closesOf(id)).as(id).isEqualTo(numbered(SPRING)));
    }

    @ParameterizedTest
    @CsvSource({"T00:00:00Z, XNYS", "T22:00:00Z, XTKS", "T23:59:59Z, XETR", "T23:00:00Z, XLON", "T21:00:00Z, ''"})
    void aVendorsOwnTimeForEveryDayMovesNone(String time, String exchange) {
        StringBuilder table = new StringBuilder("date,close");
        SPRING.forEach(day -> table.append("\n" + day + time + "," + number(day)));

        assertThat(book("prices/A.csv", table.toString(), "instruments.csv", "id,exchange\nA," + exchange)
                        .facts()
                        .closesOf("A"))
                .isEqualTo(numbered(SPRING));
    }

    @Test
    void oneRowAtAMidnightNeedsItsExchange() {
        String row = "date,close\n2024-06-04T23:00:00Z,1\n";

        assertThat(refusal("prices/A.csv", row)).contains("ambiguous", "'exchange'");
        assertThat(lines(book("prices/A.csv", row, "instruments.csv", "id,exchange\nA,XLON")
                        .facts()
                        .closes()))
                .containsExactly("A 2024-06-05 1");
    }

    @Test
    void aLastRowWithTheTimeOfATradeHidesNoShift() {
        assertThat(refusal(
                        "prices/A.csv", "date,close\n2024-06-02T23:00Z,1\n2024-06-05T23:00Z,2\n2024-06-07T15:29Z,3\n"))
                .contains("Sunday to Thursday");
    }

    @ParameterizedTest
    @CsvSource({
        "1962-01-02, 1",
        "1962-01-02, 1000",
        "1969-12-01, 1",
        "1969-12-01, 1000",
        "1970-01-01, 1",
        "1970-01-01, 1000",
        "1971-02-01, 1",
        "1971-02-01, 1000",
        "1976-01-05, 1000",
        "1969-12-01, 1000000000"
    })
    void unixTimesAroundAndBefore1970AreRead(LocalDate first, long unitsASecond) {
        List<LocalDate> days = weekdays(first, 400);
        List<String> rows = new ArrayList<>(days.stream()
                .map(day -> day.toEpochDay() * 86_400 * unitsASecond + "," + number(day))
                .toList());
        for (int order = 0; order < 2; order++) {
            assertThat(book("prices/A.csv", "timestamp,close\n" + String.join("\n", rows))
                            .facts()
                            .closesOf("A"))
                    .isEqualTo(numbered(days));
            Collections.reverse(rows);
        }
    }

    private static List<LocalDate> weekdays(LocalDate first, int count) {
        return first.datesUntil(first.plusYears(5))
                .filter(TradingCalendar::isWeekday)
                .limit(count)
                .toList();
    }

    private static double number(LocalDate day) {
        return day.toEpochDay() + 5000.5;
    }

    private static Series numbered(List<LocalDate> days) {
        return Series.of(days.stream().collect(Collectors.toMap(day -> day, StampedDaysTest::number)));
    }
}
