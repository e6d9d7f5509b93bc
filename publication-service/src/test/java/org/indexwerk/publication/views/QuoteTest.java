package org.indexwerk.publication.views;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.indexwerk.contracts.results.Chronicle;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.Identifiers;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuoteTest {
    private static final Hours SILVER = new Hours(
            ZoneId.of("Europe/Berlin"),
            List.of(
                    new Hours.Window(LocalTime.of(9, 0), LocalTime.of(13, 10)),
                    new Hours.Window(LocalTime.of(13, 15), LocalTime.of(22, 30))),
            Duration.ofSeconds(15),
            LocalTime.of(13, 10));

    /** The closes are 100 on Thursday and 110 on Friday 5 January, at 12:10 UTC. The intraday level is 120. */
    @ParameterizedTest
    @CsvSource({
        "2024-01-05T15:00:00Z, 2024-01-05T15:00:20Z, LIVE,   LIVE,         120, 110",
        "2024-01-05T15:00:00Z, 2024-01-05T15:00:26Z, LIVE,   STALE,        120, 110",
        "2024-01-05T15:00:00Z, 2024-01-05T15:00:01Z, SILENT, FEED_SILENT,  120, 110",
        "2024-01-05T21:30:00Z, 2024-01-05T21:30:01Z, LIVE,   OUT_OF_HOURS, 120, 110",
        "2024-01-05T21:30:00Z, 2024-01-06T10:00:00Z, LIVE,   OUT_OF_HOURS, 120, 110",
        "2024-01-05T12:10:00Z, 2024-01-05T12:12:00Z, LIVE,   CLOSED,       110, 100",
        "2024-01-05T12:10:00Z, 2024-01-05T12:20:00Z, LIVE,   STALE,        110, 100",
        "2013-04-15T12:00:00Z, 2024-01-05T15:00:00Z, NONE,   CLOSED,       110, 100"
    })
    void aLevelIsLiveOnlyWhileTheNextIsNotOverdue(
            Instant levelAt,
            Instant now,
            Results.Feed feed,
            Quote.State state,
            BigDecimal level,
            BigDecimal reference) {
        Quote quote = quote(null, levelAt, now, feed);

        assertThat(quote.state()).isEqualTo(state);
        assertThat(quote.level()).isEqualByComparingTo(level);
        assertThat(quote.reference()).isEqualByComparingTo(reference);
    }

    @Test
    void aFailedIndexIsNeverLive() {
        Instant now = Instant.parse("2024-01-05T15:00:00Z");

        assertThat(quote("no withholding rate", now, now, Results.Feed.LIVE).state())
                .isEqualTo(Quote.State.HALTED);
    }

    @Test
    void aSuspendedIndexSaysSoAndARescalingIsNoChange() {
        LocalDate friday = LocalDate.parse("2024-01-05");
        Chronicle chronicle = new Chronicle(
                List.of(),
                List.of(new Chronicle.Suspension(friday.plusDays(3), friday.plusDays(5))),
                List.of(new Chronicle.Rescaling(friday, 1000)),
                null);
        PublishedIndex index = new PublishedIndex(
                1, "S", "S", "factor", "USD", Identifiers.NONE, 2, SILVER, false, null, chronicle, null, null);
        List<CloseVersion> closes = List.of(close("2024-01-04", 2), close("2024-01-05", 2010));

        Quote during = Quote.of(index, closes, null, Results.Feed.LIVE, Instant.parse("2024-01-09T10:00:00Z"), false);
        Quote after = Quote.of(index, closes, null, Results.Feed.LIVE, Instant.parse("2024-01-10T10:00:00Z"), false);

        assertThat(during.state()).isEqualTo(Quote.State.SUSPENDED);
        assertThat(during.reference()).isEqualByComparingTo("2000");
        assertThat(after.state()).isEqualTo(Quote.State.CLOSED);
    }

    private static Quote quote(String failure, Instant levelAt, Instant now, Results.Feed feed) {
        PublishedIndex index = new PublishedIndex(
                1, "S", "S", "factor", "USD", Identifiers.NONE, 2, SILVER, false, failure, Chronicle.NONE, null, null);
        List<CloseVersion> closes = List.of(close("2024-01-04", 100), close("2024-01-05", 110));
        return Quote.of(index, closes, new IntradayLevel("S", levelAt.getEpochSecond(), 120, 2), feed, now, false);
    }

    private static CloseVersion close(String date, int level) {
        return new CloseVersion(
                LocalDate.parse(date), BigDecimal.valueOf(level), "official", 1, null, Instant.EPOCH, null);
    }
}
