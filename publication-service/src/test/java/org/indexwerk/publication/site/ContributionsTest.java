package org.indexwerk.publication.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.indexwerk.engine.levels.Gain.Source;
import org.indexwerk.engine.statistics.Attribution.Grouping;
import org.indexwerk.engine.statistics.Attribution.Part;
import org.junit.jupiter.api.Test;

class ContributionsTest {
    @Test
    void theFiguresAddUpAsTheyAreShown() {
        Contributions table = tableOf(List.of(
                new Part(Source.UNDERLYING, "", 0.10004),
                new Part(Source.FINANCING, "", 0.01004),
                new Part(Source.ROUNDING, "", 0)));

        assertThat(table.title()).isEqualTo("By source");
        assertThat(lines(table)).containsExactly("Underlying +10.00%", "Financing +1.00%", "Rounding +0.01%");
        assertThat(table.total().text()).isEqualTo("+11.01%");
    }

    @Test
    void theMiddleOfALongListIsSummed() {
        Contributions table = tableOf(IntStream.range(0, 30)
                .mapToObj(place -> new Part(Source.MEMBER, "M" + place, (20 - place) / 100.0))
                .toList());

        assertThat(lines(table)).hasSize(25).containsSequence("M11 +9.00%", "6 others +33.00%", "M18 +2.00%");
    }

    private static Contributions tableOf(List<Part> parts) {
        return Contributions.of(Map.of(Grouping.MEMBER, parts), Map.of(), "Rounding")
                .get(0);
    }

    private static List<String> lines(Contributions table) {
        return table.lines().stream()
                .map(line -> line.name() + " " + line.figure().text())
                .toList();
    }
}
