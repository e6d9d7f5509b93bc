package org.indexwerk.rebalance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.facts.Correction;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.testing.StreamPeer;
import org.jspecify.annotations.Nullable;

/** Plays market-data. The tests share one service, so each uses a sector, an index and stocks of its own. */
public final class Batches {
    /** A Tuesday. The first review is selected on 2 February, and adjusted on the 9th. */
    public static final LocalDate START = LocalDate.of(2024, 1, 16);

    private Batches() {}

    /** The two largest stocks of the sector that is named like the index, reviewed monthly. */
    public static String definition(String id) {
        return """
                id: %s
                name: Two Largest
                currency: EUR
                start: {date: 2024-01-16, level: 100}
                basket:
                  selection: {sectors: [%s], minMarketCap: 1000, count: 2}
                  weighting: marketCap
                  review: {months: all, selection: first friday, adjustment: second friday}
                """.formatted(id, id);
    }

    public static Instrument stock(String id, String sector, String currency, @Nullable LocalDate validFrom) {
        return new Instrument(id, null, currency, null, null, null, sector, null, null, null, validFrom);
    }

    /** Stocks of 100 shares, with their closes on the start date. */
    public static FactSet book(String index, Map<String, Double> closes) {
        return facts(
                Map.of(index, definition(index)),
                facts -> closes.forEach((id, close) -> facts.instrument(stock(id, index, "EUR", null))
                        .shares(id, Series.of(Map.of(START, 100.0)))
                        .closes(id, Series.of(Map.of(START, close)))));
    }

    public static FactSet closes(String date, Map<String, Double> closes) {
        return facts(
                Map.of(),
                facts -> closes.forEach(
                        (id, close) -> facts.closes(id, Series.of(Map.of(LocalDate.parse(date), close)))));
    }

    public static FactSet facts(Map<String, String> definitions, Consumer<Facts.Builder> facts) {
        Facts.Builder builder = Facts.builder(Calendars.NONE);
        facts.accept(builder);
        return FactSet.of(builder.build(), definitions, Map.of());
    }

    public static FactSet calendar(String name, Map<LocalDate, Session> dates) {
        return FactSet.of(Facts.builder(Calendars.NONE).build(), Map.of(), Map.of(name, dates));
    }

    public static FactBatch batch(FactSet facts) {
        return FactBatch.of(Instant.parse("2024-06-03T08:00:00Z"), "test", "feed", facts);
    }

    public static FactBatch correction(FactSet removed, FactSet added) {
        return new FactBatch(
                Instant.parse("2024-06-03T08:00:00Z"),
                "test",
                "operator",
                0,
                null,
                added,
                new Correction(1, "Mistyped", null, removed, List.of()));
    }

    /** Sends the facts, and returns what the answer holds for one index. */
    public static List<Reviews.Outcome> answerTo(FactSet facts, String index) {
        return answerTo(batch(facts), index);
    }

    public static List<Reviews.Outcome> answerTo(FactBatch sent, String index) {
        long batch = StreamPeer.get().send("facts", sent.encode());
        Reviews answer = Messages.decode(StreamPeer.get().await("reviews", batch), Reviews.class);
        assertThat(answer.batch()).isEqualTo(batch);
        return answer.changed().stream()
                .filter(outcome -> outcome.review().index().equals(index))
                .toList();
    }
}
