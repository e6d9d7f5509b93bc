package org.indexwerk.formats.calendars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInCalendarsTest {
    private static final Path OUTSIDE_LISTS =
            Path.of(System.getProperty("indexwerk.root", ".."), "../shared/calendars");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "XAMS", "XBRU", "XCSE", "XETR", "XEUR", "XHEL", "XHKG", "XLIS", "XLON", "XMAD", "XMIL", "XNAS", "XNYS",
                "XOSL", "XPAR", "XSTO", "XSWX", "XTKS", "XTSE", "XWBO"
            })
    void theRulesAgreeWithTheOutsideListOnEveryDay(String name) throws IOException {
        Path list = OUTSIDE_LISTS.resolve((name.equals("XNAS") ? "XNYS" : name) + ".csv");
        assumeTrue(Files.exists(list), "The outside lists are not beside this checkout.");
        TradingCalendar calendar = calendar(name);
        Set<String> ours = LocalDate.of(2010, 1, 1)
                .datesUntil(LocalDate.of(2028, 1, 1))
                .filter(date -> TradingCalendar.isWeekday(date) && calendar.session(date) != Session.FULL)
                .map(date -> date + "," + calendar.session(date).name().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        List<String> theirs = Files.readAllLines(list);

        assertThat(ours).containsExactlyInAnyOrderElementsOf(theirs.subList(1, theirs.size()));
    }

    @ParameterizedTest
    @CsvSource({"IFEU, ICEBRENT", "XLME, LONDONMETALS", "XNYM, USFUTURES"})
    void aCommodityVenueClosesOnTheDaysOfTheRealBook(String name, String inBook) throws IOException {
        Path list = OUTSIDE_LISTS.resolveSibling("books/real/calendars/" + inBook + ".csv");
        assumeTrue(Files.exists(list), "The real book is not beside this checkout.");
        List<String> theirs = Files.readAllLines(list);

        assertThat(LocalDate.of(2019, 1, 1)
                        .datesUntil(LocalDate.of(2025, 1, 1))
                        .filter(date -> TradingCalendar.isWeekday(date)
                                && !calendar(name).isOpen(date))
                        .map(date -> date + ",closed"))
                .containsExactlyElementsOf(theirs.subList(1, theirs.size()));
    }

    @ParameterizedTest(name = "{0} {1} is {2}: {3}")
    @CsvSource({
        "XNYS, 2021-12-24, CLOSED, a Saturday's Christmas is kept on Friday and outranks the half day",
        "XNYS, 2021-12-31, FULL, a Saturday's New Year is lost",
        "XNYS, 2021-06-18, FULL, Juneteenth began in 2022",
        "XNYS, 2022-06-20, CLOSED, a Sunday's Juneteenth is kept on Monday",
        "XNAS, 2019-11-29, HALF, the day after Thanksgiving",
        "XNAS, 2012-10-30, CLOSED, Hurricane Sandy",
        "XNYM, 2012-10-30, FULL, futures settled during Hurricane Sandy",
        "XNYM, 2024-07-04, CLOSED, Independence Day",
        "XLON, 2022-12-27, CLOSED, a Sunday's Christmas passes over Boxing Day",
        "XLON, 2020-05-04, FULL, the May holiday was moved to VE Day",
        "XLON, 2022-12-30, HALF, a Saturday's New Year's Eve is kept on Friday",
        "XLME, 2023-05-08, CLOSED, the coronation",
        "IFEU, 2023-04-10, FULL, Brent trades on Easter Monday",
        "IFEU, 2023-04-07, CLOSED, Good Friday",
        "TARGET, 2024-05-01, CLOSED, Labour Day",
        "TARGET, 2024-12-24, FULL, TARGET has no half days",
        "XETR, 2022-06-06, FULL, Xetra has traded on Whit Monday since 2022",
        "XSTO, 2024-06-21, CLOSED, Midsummer Eve",
        "XTSE, 2021-05-24, CLOSED, the Monday before May 25",
        "XTKS, 2020-05-06, CLOSED, a Sunday's holiday passes over the rest of Golden Week",
        "XTKS, 2012-09-24, FULL, the equinox fell just before midnight on Saturday",
        "XHKG, 2021-04-06, CLOSED, Ching Ming on Easter Sunday passes over Easter Monday",
        "XHKG, 2020-06-25, CLOSED, Tuen Ng after a leap month",
        "XHKG, 2027-02-05, HALF, the new moon falls minutes before midnight"
    })
    void aDateHasTheSessionThatItsRuleGives(String name, LocalDate date, Session session, String rule) {
        assertThat(calendar(name).session(date)).as(rule).isEqualTo(session);
    }

    @Test
    void everyCalendarKnowsItsYearsAndProjectsBeyondThem() {
        for (String name : BuiltInCalendars.names()) {
            TradingCalendar calendar = calendar(name);
            assertThat(calendar.knows(2010) && calendar.knows(2027)).as(name).isTrue();
            assertThat(calendar.knows(1999) || calendar.knows(2028)).as(name).isFalse();
            assertThat(calendar.isOpen(LocalDate.of(2030, 1, 1))).as(name).isFalse();
        }
    }

    @Test
    void anExchangeHasItsCountryAndAPaymentSystemHasNone() {
        assertThat(calendar("XOSL").country()).isEqualTo("NO");
        assertThat(calendar("XNAS").country()).isEqualTo("US");
        assertThat(BuiltInCalendars.names())
                .filteredOn(name -> calendar(name).country() == null)
                .containsExactly("TARGET");
    }

    @Test
    void rulesThatCalendarsShareAreNoCalendar() {
        assertThat(BuiltInCalendars.all().find("euronext")).isEmpty();
    }

    private static TradingCalendar calendar(String name) {
        return BuiltInCalendars.all().find(name).orElseThrow();
    }
}
