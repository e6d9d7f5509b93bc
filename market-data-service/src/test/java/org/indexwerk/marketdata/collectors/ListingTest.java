package org.indexwerk.marketdata.collectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.indexwerk.platform.outbound.SftpFolder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ListingTest {
    private static final Instant NOON = Instant.parse("2027-03-24T12:00:00Z");

    @Test
    void filesThatAreUnderWayAndLeftoversArePassedOver() {
        assertThat(taken(
                        "*",
                        null,
                        "a.csv",
                        "b.csv.part",
                        "c.csv.filepart",
                        ".d.csv.x7Yq",
                        "~$e.xlsx",
                        "README.md",
                        "f.xlsx"))
                .containsExactly("a.csv", "f.xlsx");
    }

    @Test
    void aDateInAPatternStandsForEveryDate() {
        assertThat(taken(
                        "px_{date:yyyyMMdd}*.csv",
                        null,
                        "PX_20270324.CSV",
                        "px_20270325_2.csv",
                        "px_latest.csv",
                        "px_20270324xcsv"))
                .containsExactly("PX_20270324.CSV", "px_20270325_2.csv");
    }

    @Test
    void aMarkerCountsOnlyIfItIsNotOlderThanItsFile() {
        assertThat(taken("*", ".end", "old.csv.end", "old.csv", "a.csv", "a.csv.end", "b.csv", "b.end", "c.csv"))
                .containsExactly("a.csv", "b.csv");
    }

    @Test
    void aUrlGetsItsDatesInTheirForms() {
        assertThat(new DatedText("/{date:yyyy/MM}/px{date:ddMMyy}.csv?from={date-30}").on(LocalDate.of(2027, 3, 4)))
                .isEqualTo("/2027/03/px040327.csv?from=2027-02-02");
        assertThatThrownBy(() -> new DatedText("px-{YYYYMMDD}.csv")).hasMessageContaining("{date:yyyyMMdd}");
    }

    /** Each of the names was written a second after the one before. */
    private static List<String> taken(String pattern, @Nullable String marker, String... names) {
        Plan plan = new Plan(
                "prices",
                Plan.Way.FOLDER,
                "/in",
                pattern,
                marker,
                0,
                null,
                null,
                new Timetable(1, null, null, ZoneOffset.UTC, null, 0),
                null);
        List<SftpFolder.Entry> entries = IntStream.range(0, names.length)
                .mapToObj(i -> new SftpFolder.Entry(names[i], 1, NOON.plusSeconds(i)))
                .toList();
        return Listing.of(entries, plan).files().stream().map(Feed.File::name).toList();
    }
}
