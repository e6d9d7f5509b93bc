package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.SampleTable.Figure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A table gives the same facts in whichever form it is saved. {@code -Dindexwerk.seeds=N} tries more forms. */
class AnyFormTest {
    private static final int SEEDS = Integer.getInteger("indexwerk.seeds", 120);

    static IntStream kinds() {
        return IntStream.range(0, SampleTable.KINDS);
    }

    static Random random(int seed) {
        // Neighbouring seeds would give Random nearly the same first numbers.
        return new Random(new SplittableRandom(seed).nextLong());
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aTableReadsBackAsItsCleanFileDoes(int kind) throws IOException {
        for (int seed = kind; seed < SEEDS * SampleTable.KINDS; seed += SampleTable.KINDS) {
            Random random = random(seed);
            SampleTable table = SampleTable.of(kind, random);
            FileForm form = FileForm.random(random);
            List<String> clean = facts(FileForm.CLEAN.write(table));

            assertThat(clean)
                    .as("seed %d", seed)
                    .hasSizeGreaterThanOrEqualTo(table.rows().size());
            assertThat(facts(form.write(table))).as("seed %d: %s", seed, form).isEqualTo(clean);
        }
    }

    @Test
    void theCleanFileGivesTheValuesThatWereWritten() throws IOException {
        SampleTable table = SampleTable.of(0, random(1));

        Book book = BookReader.readPart(FileForm.CLEAN.write(table));

        assertThat(Reading.lines(book.facts().closes()))
                .isEqualTo(table.rows().stream()
                        .map(row -> "AAA " + row.get(0) + " "
                                + ((Figure) row.get(1))
                                        .value()
                                        .stripTrailingZeros()
                                        .toPlainString())
                        .toList());
    }

    static List<String> facts(Map<String, byte[]> file) {
        Book book;
        try {
            book = BookReader.readPart(file);
        } catch (BookException e) {
            return List.of(e.problems().get(0).toString());
        }
        Facts facts = book.facts();
        List<String> lines = new ArrayList<>();
        for (SeriesKind kind : SeriesKind.values()) {
            lines.addAll(Reading.lines(facts.series(kind)));
        }
        new TreeMap<>(facts.ticks()).forEach((id, ticks) -> {
            for (int i = 0; i < ticks.size(); i++) {
                lines.add(id + " " + ticks.epochNanosAt(i) + " " + ticks.priceAt(i));
            }
        });
        List.<Map<?, ? extends List<?>>>of(
                        facts.instruments(),
                        facts.actions(),
                        facts.withholding(),
                        facts.disruptions(),
                        facts.confirmations())
                .forEach(rows -> rows.values().stream()
                        .flatMap(List::stream)
                        .map(Object::toString)
                        .sorted()
                        .forEach(lines::add));
        book.calendarDates()
                .forEach((name, dates) -> dates.forEach((date, session) -> lines.add(name + date + session)));
        return lines;
    }
}
