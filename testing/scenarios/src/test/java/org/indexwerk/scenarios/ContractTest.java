package org.indexwerk.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.assertj.core.data.Percentage;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.facts.ContractCode;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.Dependencies;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.indexwerk.formats.export.BookWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the platform relies on in every methodology, tried on every scenario. */
class ContractTest {

    /** A correction restates only the indices that declare the fact. So a series that is read and not declared would leave a wrong level standing. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("org.indexwerk.scenarios.Scenarios#sound")
    void aCalculatorReadsNoSeriesThatItDoesNotDeclare(String name) {
        Book book = BookReader.read(Scenarios.BOOKS.resolve(name));
        BookRun whole = new BookRun(book.definitions(), book.facts(), null);
        for (IndexDefinition index : book.definitions()) {
            Predicate<Map.Entry<SeriesKind, String>> declared = declaredBy(index, whole);
            Facts guarded = guarded(book.facts(), declared, index.id());
            IndexRun run = new IndexRun(
                    index,
                    IndexState.NOT_STARTED,
                    new Market(
                            guarded,
                            whole.market().definitions(),
                            whole.market().upstream()),
                    new TickBoard(whole::ticks),
                    RunListener.NONE);

            for (Close close : official(whole, index)) {
                assertThat(run.close()).isEqualTo(close);
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.indexwerk.scenarios.Scenarios#sound")
    void aRunThatIsSavedAndResumedAtEachCloseGivesTheSameAndCanExplainIt(String name) {
        Book book = BookReader.read(Scenarios.BOOKS.resolve(name));
        BookRun whole = new BookRun(book.definitions(), book.facts(), null);
        for (IndexDefinition index : book.definitions()) {
            Map<LocalDate, List<Holding>> holdings = new HashMap<>();
            whole.holdings(index.id(), holdings::put);
            IndexState state = IndexState.NOT_STARTED;
            for (Close close : official(whole, index)) {
                Explanation explanation = resumed(index, state, whole).explainClose();
                IndexRun run = resumed(index, state, whole);

                assertThat(run.close()).isEqualTo(close);
                assertThat(run.holdings()).isEqualTo(holdings.get(close.date()));
                assertThat(explanation.sections()).isNotEmpty();
                state = run.state();
            }
        }
    }

    /** A fund has the opening file, which is these holdings, and the day's prices and FX rates. */
    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"equity-random", "equity-divisor", "equity-client", "futures-random"})
    void theOpeningHoldingsAloneGiveTheNextClose(String name) {
        Book book = BookReader.read(Scenarios.BOOKS.resolve(name));
        BookRun whole = new BookRun(book.definitions(), book.facts(), null);
        for (IndexDefinition index : book.definitions()) {
            IndexRun run = resumed(index, IndexState.NOT_STARTED, whole);
            run.close();
            for (Close close : official(whole, index).stream().skip(1).toList()) {
                double level = 0;
                for (Holding held : run.openNextDay()) {
                    Series closes = book.facts().closesOf(held.instrument());
                    int today = closes.find(close.date());
                    String currency = Objects.requireNonNullElse(
                            book.facts()
                                    .instrument(held.instrument(), close.date())
                                    .currency(),
                            index.currency());
                    double units = held.shares() == null
                            ? held.units()
                            : held.shares().shares() / held.shares().divisor();
                    level += units
                            * (today < 0 ? held.price() : closes.valueAt(today))
                            * new Conversion(book.facts(), currency, index.currency())
                                    .on(close.date())
                                    .rate();
                }

                assertThat(level)
                        .as("%s on %s", index.id(), close.date())
                        .isCloseTo(close.unrounded(), Percentage.withPercentage(1e-8));
                run.close();
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.indexwerk.scenarios.Scenarios#sound")
    void aBookThatIsWrittenOutReadsBackWithTheSameDefinitionsAndSeries(String name) throws IOException {
        Book book = BookReader.read(Scenarios.BOOKS.resolve(name));
        Map<String, StringWriter> files = new HashMap<>();
        BookWriter.write(
                book.facts(),
                book.texts(),
                book.calendarDates(),
                path -> files.computeIfAbsent(path, unused -> new StringWriter()));

        Book again = BookReader.readPart(files.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, file -> file.getValue().toString().getBytes(StandardCharsets.UTF_8))));

        assertThat(again.definitions()).isEqualTo(book.definitions());
        assertThat(again.facts().series()).isEqualTo(book.facts().series());
        assertThat(again.facts().instruments()).isEqualTo(book.facts().instruments());
        assertThat(again.facts().actions()).isEqualTo(book.facts().actions());
        assertThat(again.facts().checks()).isEqualTo(book.facts().checks());
        assertThat(again.facts().confirmations()).isEqualTo(book.facts().confirmations());
    }

    private static IndexRun resumed(IndexDefinition index, IndexState state, BookRun whole) {
        return new IndexRun(index, state, whole.market(), new TickBoard(whole::ticks), RunListener.NONE);
    }

    private static List<Close> official(BookRun whole, IndexDefinition index) {
        return whole.result(index.id()).closes().stream()
                .filter(close -> !close.date().isBefore(index.startDate()))
                .toList();
    }

    private static Predicate<Map.Entry<SeriesKind, String>> declaredBy(IndexDefinition index, BookRun whole) {
        Map<String, List<String>> successors = new HashMap<>();
        for (String id : whole.facts().actions().keySet()) {
            successors.put(
                    id,
                    whole.market().upstream().adjustments(id).stream()
                            .map(Adjustment::other)
                            .filter(Objects::nonNull)
                            .toList());
        }
        successors.values().removeIf(List::isEmpty);
        Dependencies reads =
                new Dependencies(index, whole.market(), whole.market().inputsOf(index), successors);
        Set<String> pairs = reads.pairs();
        Predicate<Map.Entry<SeriesKind, String>> declared = series -> {
            String id = series.getValue();
            return switch (series.getKey()) {
                case CLOSES, SECOND_CLOSES, VOLUMES, SHARES, FREE_FLOATS ->
                    reads.instruments().contains(id);
                case RATES, SECOND_RATES ->
                    reads.rates().stream().anyMatch(rate -> rate.id().equals(id));
                case FX -> reads.hedges() || pairs.contains(id) || convertsAnAmount(reads, whole, id);
                case FORWARDS -> reads.hedges();
                case FIELDS -> reads.fields().contains(SeriesKind.tableOf(id));
                case WEIGHTS -> reads.weightTables().contains(SeriesKind.tableOf(id));
                case SECOND_FX -> reads.hedges() || pairs.contains(id) || pairs.contains(SeriesKind.inverseOf(id));
                case TEXTS -> true;
            };
        };
        for (String inner : reads.readsInnerHoldings() ? reads.instruments() : Set.<String>of()) {
            declared = declared.or(declaredBy(whole.market().definitions().get(inner), whole));
        }
        return declared;
    }

    /** Such a rate reaches the index through the action's terms, which are declared with its instrument. */
    private static boolean convertsAnAmount(Dependencies reads, BookRun whole, String pair) {
        return reads.instruments().stream()
                .flatMap(id -> whole.market().upstream().adjustments(id).stream())
                .flatMap(terms -> terms.workings().facts().stream())
                .anyMatch(fact -> fact.id().equals(pair));
    }

    private static Facts guarded(Facts facts, Predicate<Map.Entry<SeriesKind, String>> declared, String index) {
        Map<SeriesKind, Map<String, Series>> series =
                SeriesKind.mapOf(kind -> new HashMap<String, Series>(facts.series(kind)) {
                    @Override
                    public Series getOrDefault(Object id, Series absent) {
                        // The contracts of all roots are told apart by their closes, in one pass that serves every
                        // index.
                        boolean isContract = kind == SeriesKind.CLOSES
                                && ContractCode.of((String) id).isPresent();
                        if (containsKey(id) && !isContract && !declared.test(Map.entry(kind, (String) id))) {
                            throw new AssertionError(
                                    index + " reads the " + kind.noun() + " of " + id + ", and does not declare it.");
                        }
                        return super.getOrDefault(id, absent);
                    }
                });
        return new Facts(
                facts.calendars(),
                facts.instruments(),
                series,
                facts.ticks(),
                facts.actions(),
                facts.notifications(),
                facts.withholding(),
                facts.disruptions(),
                facts.decisions(),
                facts.confirmations(),
                facts.secondSources());
    }
}
