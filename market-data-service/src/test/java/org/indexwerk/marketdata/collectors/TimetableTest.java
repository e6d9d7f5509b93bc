package org.indexwerk.marketdata.collectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Map;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final TradingCalendar EASTER = TradingCalendar.ofDates(
            "EASTER",
            Map.of(LocalDate.parse("2027-03-26"), Session.CLOSED, LocalDate.parse("2027-03-29"), Session.CLOSED));
    private static final Timetable EVENING =
            new Timetable(300, LocalTime.of(18, 15), LocalTime.of(19, 0), BERLIN, "EASTER", 0);

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "it waits for its time,                    2027-03-23, false, 2027-03-24T10:00:00Z, 2027-03-24T17:15:00Z",
        "it asks again until the values come,      2027-03-23, false, 2027-03-24T17:15:00Z, 2027-03-24T17:20:00Z",
        "it looks at the due time,                 2027-03-23, false, 2027-03-24T17:58:00Z, 2027-03-24T18:00:00Z",
        "it asks through the night,                2027-03-23, false, 2027-03-25T02:00:00Z, 2027-03-25T02:05:00Z",
        "a URL rests once they have come,          2027-03-24, false, 2027-03-24T17:20:00Z, 2027-03-25T17:15:00Z",
        "a folder is watched to the day's end,     2027-03-24, true,  2027-03-24T17:20:00Z, 2027-03-24T17:25:00Z",
        "it skips holidays into summer time,       2027-03-25, true,  2027-03-25T23:01:00Z, 2027-03-30T16:15:00Z"
    })
    void theNextLookFollowsTheCalendarAndWhatHasCome(
            String rule, LocalDate covered, boolean watches, Instant now, Instant next) {
        assertThat(EVENING.nextLook(EASTER, covered, watches, now)).as(rule).isEqualTo(next);
    }

    @Test
    void aDueTimeBeforeTheFirstLookIsOneOfTheNextMorning() {
        Timetable night = new Timetable(60, LocalTime.of(23, 0), LocalTime.of(1, 0), BERLIN, null, 0);

        assertThat(night.dueOn(LocalDate.parse("2027-03-24"))).contains(Instant.parse("2027-03-25T00:00:00Z"));
    }

    @Test
    void aRateThatComesADayLateIsPublishedOnTheNextOpenDay() {
        Timetable late = new Timetable(60, null, null, BERLIN, "EASTER", 1);

        assertThat(late.publicationOf(EASTER, LocalDate.parse("2027-03-25"))).isEqualTo("2027-03-30");
    }
}
