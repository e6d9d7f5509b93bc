package org.indexwerk.contracts.facts;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.jspecify.annotations.Nullable;

/**
 * What makes a batch a correction. The old versions are taken out first, and then the batch's facts are added. So a
 * replaced fact is in both, and a withdrawn one in {@code removed} only.
 *
 * @param number by which market-data knows it
 * @param notice what is published with the closes that it restates. The internal reason stays with market-data.
 * @param approver the second person, if four eyes were asked for
 * @param removed the old versions, as they were accepted; of loaded ticks, all that have one of the stamps
 */
public record Correction(
        long number, String notice, @Nullable String approver, FactSet removed, List<CorrectedTick> liveTicks) {
    public Correction {
        liveTicks = List.copyOf(liveTicks);
    }

    /** This correction with other old versions. */
    public Correction with(FactSet otherRemoved) {
        return new Correction(number, notice, approver, otherRemoved, liveTicks);
    }

    /** The instruments whose newest close it has withdrawn, or may have by a rule for the second source. {@code after} includes it. */
    public Set<String> shortened(Facts after) {
        boolean hasRules = !removed.checks().isEmpty() || !after.checks().isEmpty();
        Stream<Map<String, Series>> seconds = hasRules
                ? Stream.of(removed.seriesOf(SeriesKind.SECOND_CLOSES), after.series(SeriesKind.SECOND_CLOSES))
                : Stream.empty();
        return Stream.concat(Stream.of(removed.seriesOf(SeriesKind.CLOSES)), seconds)
                .flatMap(byId -> byId.entrySet().stream())
                .filter(old -> after.closesOf(old.getKey())
                        .lastDate()
                        .orElse(LocalDate.MIN)
                        .isBefore(old.getValue().lastDate().orElseThrow()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** Whether it changes any tick, loaded or live. */
    public boolean changesTicks() {
        return !liveTicks.isEmpty() || !removed.ticks().isEmpty();
    }

    void write(WireWriter out) {
        out.unsigned(number).text(notice).optionalText(approver);
        FactSetCodec.write(out, removed);
        out.each(liveTicks, (to, tick) -> tick.write(to));
    }

    static Correction read(WireReader in) {
        return new Correction(
                in.unsigned(), in.text(), in.optionalText(), FactSetCodec.read(in), in.list(CorrectedTick::read));
    }
}
