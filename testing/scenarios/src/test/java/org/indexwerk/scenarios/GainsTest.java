package org.indexwerk.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every methodology books all of each day's return, so an attribution's rounding hides nothing else. */
class GainsTest {

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.indexwerk.scenarios.Scenarios#sound")
    void eachDaysGainsAreItsReturn(String name) {
        Book book = BookReader.read(Scenarios.BOOKS.resolve(name));
        BookRun run = new BookRun(book.definitions(), book.facts(), null);
        for (IndexDefinition index : book.definitions()) {
            check(run, run.result(index.id()));
        }
    }

    private static void check(BookRun book, IndexResult result) {
        Map<LocalDate, Double> gained = new HashMap<>();
        IndexRun run = new IndexRun(
                result.definition(),
                IndexState.NOT_STARTED,
                book.market(),
                new TickBoard(book::ticks),
                new RunListener() {
                    @Override
                    public boolean attributes() {
                        return true;
                    }

                    @Override
                    public void gained(LocalDate day, List<Gain> gains) {
                        gained.put(
                                day, gains.stream().mapToDouble(Gain::fraction).sum());
                    }
                });
        Close before = null;
        for (Close close : result.closes()) {
            if (close.date().isBefore(result.definition().startDate())) {
                continue;
            }
            assertThat(run.close()).isEqualTo(close);
            if (before != null && close.level() > 0) {
                IndexDefinition rules = result.timeline().on(before.date());
                double base = (rules.carry() == Carry.ROUNDED ? before.level() : before.unrounded())
                        * result.timeline().scaleBetween(before.date(), close.date());
                assertThat(gained.get(close.date()))
                        .as("%s on %s", rules.id(), close.date())
                        .isCloseTo(close.unrounded() / base - 1, within(1e-11 + rounding(result, rules, close) / base));
            }
            before = close;
        }
    }

    /** In points. A basket and a hedge go on from their exact value between adjustments, and a reset rounds once more. */
    private static double rounding(IndexResult result, IndexDefinition rules, Close close) {
        long resets = result.events().stream()
                .filter(event -> event.kind() == Event.Kind.RESET
                        && event.date().isAfter(close.date().minusDays(4)))
                .filter(event -> !event.date().isAfter(close.date()))
                .count();
        return rules.carry() == Carry.ROUNDED ? (1 + resets) * Math.pow(10, -rules.decimals()) : 0;
    }
}
