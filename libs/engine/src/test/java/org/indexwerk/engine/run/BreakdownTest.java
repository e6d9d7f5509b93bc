package org.indexwerk.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.engine.levels.Reweighting.Step;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.ticks.TickBoard;
import org.junit.jupiter.api.Test;

class BreakdownTest {
    @Test
    void aRebalanceNamesWhoJoinedAndLeftAndItsWeightsGiveItsTurnover() {
        List<String> reasons = new ArrayList<>();
        for (long seed = 0; seed < 6; seed++) {
            BookRun book = new BookRun(RandomBook.INDICES, new RandomBook(seed).facts(), null);
            IndexDefinition index = book.result("CHOSEN").definition();
            IndexRun run = new IndexRun(
                    index, IndexState.NOT_STARTED, book.market(), new TickBoard(book::ticks), RunListener.ATTRIBUTING);
            run.close();
            while (!run.nextDay().isAfter(RandomBook.LAST)) {
                LocalDate day = run.close().date();
                Breakdown breakdown = run.takeBreakdown();
                check(breakdown, run.holdings(), "seed " + seed + " on " + day);
                breakdown.reweightings().forEach(line -> reasons.add(line.step() + " " + line.reason()));
            }
        }

        assertThat(reasons)
                .anyMatch(reason -> reason.matches("JOINS Rank \\d: selected\\."))
                .anyMatch(reason -> reason.matches("LEAVES Rank \\d: not among the \\d largest\\."))
                .doesNotContain("JOINS ", "LEAVES ");
    }

    private static void check(Breakdown breakdown, List<Holding> after, String when) {
        Map<String, Double> changes =
                new HashMap<>(after.stream().collect(Collectors.toMap(Holding::instrument, Holding::weight)));
        List<String> gainers = breakdown.gains().stream().map(Gain::instrument).toList();
        for (Reweighting line : breakdown.reweightings()) {
            assertThat(changes.containsKey(line.instrument())).as(when).isEqualTo(line.step() != Step.LEAVES);
            assertThat(gainers.contains(line.instrument())).as(when).isEqualTo(line.step() != Step.JOINS);
            changes.merge(line.instrument(), -line.weightBefore(), Double::sum);
        }
        double traded = breakdown.reweightings().isEmpty()
                ? 0
                : changes.values().stream().mapToDouble(Math::abs).sum();
        assertThat(breakdown.turnover()).as(when).isCloseTo(traded / 2, within(1e-12));
    }
}
