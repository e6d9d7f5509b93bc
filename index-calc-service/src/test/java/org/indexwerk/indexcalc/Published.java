package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.quarkus.arc.Arc;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.contracts.results.IndexUpdate;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.contracts.results.PublishedClose;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.contracts.results.Staleness;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.statistics.Attribution;
import org.indexwerk.engine.statistics.Levels;
import org.indexwerk.formats.Book;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;

/** What the results stream has said since this was made. It fails on a version out of turn or a level that changes. */
final class Published {
    private final Outbox outbox = Arc.container().select(Outbox.class).get();
    private final Map<String, NavigableMap<LocalDate, PublishedClose>> closes = new HashMap<>();
    private final Map<String, Integer> versions = new HashMap<>();
    private final Map<String, NavigableMap<Instant, Double>> levels = new HashMap<>();
    private final Map<String, Set<Event>> events = new HashMap<>();
    private final Map<String, Map<LocalDate, Composition>> compositions = new HashMap<>();
    private final Map<String, Outlook> outlooks = new HashMap<>();
    private final Map<String, String> failures = new HashMap<>();
    private final Map<String, List<Notice>> notices = new HashMap<>();
    private final Map<String, String> editions = new HashMap<>();
    private final Map<String, Integer> restatingEntries = new HashMap<>();
    private final Map<String, String> withdrawnLevels = new HashMap<>();
    private final List<Staleness> staleness = new ArrayList<>();
    private final Sql sql = Arc.container().select(Sql.class).get();
    private long read = outbox.newest(StreamName.RESULTS);

    /** Each shard's numbers go on, and only what comes from now on is kept. */
    Published() {
        sql.update("DELETE FROM outbox WHERE stream LIKE 'levels.%'");
    }

    NavigableMap<LocalDate, PublishedClose> closes(String id) {
        catchUp();
        return closes.getOrDefault(id, new TreeMap<>());
    }

    /** Null unless that close is withdrawn now. */
    String withdrawnLevel(String id, LocalDate date) {
        return closes(id).containsKey(date) ? null : withdrawnLevels.get(id + date);
    }

    NavigableMap<Instant, Double> levels(String id) {
        catchUp();
        return levels.getOrDefault(id, new TreeMap<>());
    }

    Set<Event> events(String id) {
        catchUp();
        return events.getOrDefault(id, Set.of());
    }

    List<Staleness> staleness(String id) {
        catchUp();
        return staleness.stream().filter(change -> change.index().equals(id)).toList();
    }

    Outlook outlook(String id) {
        catchUp();
        return outlooks.get(id);
    }

    /** Those that publication would announce. */
    List<Notice> notices(String id) {
        catchUp();
        return notices.getOrDefault(id, List.of());
    }

    /** How many entries of the stream have brought new versions of its closes. */
    int restatingEntries(String id) {
        catchUp();
        return restatingEntries.getOrDefault(id, 0);
    }

    IntStream versions() {
        catchUp();
        return versions.values().stream().mapToInt(Integer::intValue);
    }

    /** The closes, holdings, attribution, events, doubts and failures are those of the command line. */
    void assertSameAs(Book book) {
        BookRun calc = new BookRun(book.definitions(), book.facts(), null);
        for (IndexDefinition index : book.definitions()) {
            String id = index.id();
            IndexResult result = calc.result(id);
            assertThat(closes(id).values().stream()
                            .map(close -> close.date() + " " + close.level() + " " + close.status()))
                    .as(id)
                    .isEqualTo(result.closes().stream()
                            .map(close -> close.date() + " " + result.published(close.date(), close.level()) + " "
                                    + close.status())
                            .toList());
            calc.holdings(
                    id, (day, held) -> assertThat(compositions.get(id).get(day).holdings())
                            .as("%s on %s", id, day)
                            .isEqualTo(held));
            calc.attribution(id, LocalDate.MIN, LocalDate.MAX).ifPresent(whole -> assertAttributedAs(whole, result));
            LocalDate last = closes(id).isEmpty() ? LocalDate.MIN : closes(id).lastKey();
            assertThat(events(id).stream()
                            .filter(event -> !event.date().isAfter(last))
                            .collect(Collectors.toSet()))
                    .as(id)
                    .isEqualTo(Set.copyOf(result.events()));
            if (result.failure() != null && result.failure().inDoubt()) {
                assertThat(Arc.container().select(Records.class).get().doubts().get(id))
                        .as("what %s waits for", id)
                        .isNotEmpty()
                        .isSubsetOf(calc.doubts(id));
            } else if (result.failure() != null) {
                assertThat(failures.get(id)).contains(result.failure().message());
            }
        }
    }

    private void catchUp() {
        sql.list(
                        "WITH taken AS (DELETE FROM outbox WHERE stream LIKE 'levels.%' RETURNING *) SELECT payload FROM taken ORDER BY number",
                        row -> ResultsCodec.decode(row.getBytes(1)))
                .forEach(this::addLevels);
        while (read < outbox.newest(StreamName.RESULTS)) {
            for (Entry entry : outbox.read(StreamName.RESULTS, read, 1000)) {
                Results results = ResultsCodec.decode(entry.payload());
                results.indices().forEach(this::apply);
                results.indices().stream()
                        .filter(update -> update.closes().stream().anyMatch(close -> close.version() > 1))
                        .forEach(update -> restatingEntries.merge(update.id(), 1, Integer::sum));
                addLevels(results);
                read = entry.number();
            }
        }
    }

    private void addLevels(Results results) {
        staleness.addAll(results.staleness());
        IntradayLevels intraday = results.intraday();
        for (int row = 0; row < intraday.size(); row++) {
            Double before = levels.computeIfAbsent(intraday.id(row), id -> new TreeMap<>())
                    .put(Instant.ofEpochSecond(intraday.epochSecond(row)), intraday.level(row));
            assertThat(before)
                    .as("a level of %s that is given twice", intraday.id(row))
                    .isIn(null, intraday.level(row));
        }
    }

    private void apply(IndexUpdate update) {
        String id = update.id();
        NavigableMap<LocalDate, PublishedClose> ofIndex = closes.computeIfAbsent(id, unused -> new TreeMap<>());
        for (LocalDate date : update.withdrawn()) {
            withdrawnLevels.put(id + date, ofIndex.remove(date).level().toString());
        }
        for (PublishedClose close : update.closes()) {
            assertThat(close.version()).isEqualTo(versions.merge(id + close.date(), 1, Integer::sum));
            assertThat(close.cause() != null).isEqualTo(close.version() > 1);
            PublishedClose before = ofIndex.put(close.date(), close);
            assertThat(before == null || !before.level().equals(close.level()) || before.status() != close.status())
                    .isTrue();
        }
        Set<Event> known = events.computeIfAbsent(id, unused -> new HashSet<>());
        known.removeIf(
                event -> update.eventsReplacedFrom() != null && !event.date().isBefore(update.eventsReplacedFrom()));
        known.addAll(update.events());
        update.compositions().forEach(day -> compositions
                .computeIfAbsent(id, unused -> new HashMap<>())
                .put(day.date(), day));
        if (update.outlook() != null) {
            outlooks.put(id, update.outlook());
        }
        for (Notice notice : update.notices()) {
            if (!notice.edition().equals(editions.put(id + " " + notice.key(), notice.edition()))) {
                notices.computeIfAbsent(id, unused -> new ArrayList<>()).add(notice);
            }
        }
        failures.put(id, update.failure());
    }

    private void assertAttributedAs(Attribution expected, IndexResult result) {
        String id = result.definition().id();
        Attribution.Builder published = new Attribution.Builder(Levels.of(result.comparableCloses()));
        compositions.get(id).forEach((date, day) -> day.brokenDown()
                .ifPresent(parts -> published.add(date, parts.gains())));
        Map<String, Double> parts = partsOf(published.build());
        partsOf(expected)
                .forEach((name, fraction) ->
                        assertThat(parts.get(name)).as("%s of %s", name, id).isCloseTo(fraction, within(1e-8)));
    }

    private static Map<String, Double> partsOf(Attribution attribution) {
        return attribution.by(Attribution.Grouping.MEMBER, Instrument::unlisted).stream()
                .collect(Collectors.toMap(part -> part.source() + " " + part.name(), Attribution.Part::fraction));
    }
}
