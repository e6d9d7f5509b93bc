package org.indexwerk.contracts.facts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.junit.jupiter.api.Test;

class KnownFactsTest {
    private static final LocalDate DAY = LocalDate.parse("2020-03-16");

    private final KnownFacts known = new KnownFacts();

    private void add(FactSet facts) {
        known.apply(known.lastBatch() + 1, FactBatch.of(Instant.EPOCH, "test", "feed", facts));
    }

    private static FactSet closes(Map<LocalDate, Double> values) {
        return FactSet.EMPTY.with(Map.of(SeriesKind.CLOSES, Map.of("A", Series.of(values))), Map.of());
    }

    private static FactSet ticks(long[] nanos, double... prices) {
        return FactSet.EMPTY.with(Map.of(), Map.of("A", TickSeries.wrap(nanos, prices)));
    }

    @Test
    void theOrderOfArrivalChangesNeitherTheSeriesNorAnEarlierSnapshot() {
        List<Integer> offsets = new ArrayList<>(IntStream.range(0, 60).boxed().toList());
        Collections.shuffle(offsets.subList(20, 60), new Random(1));
        Map<LocalDate, Double> sent = new HashMap<>();
        List<Series> expected = new ArrayList<>();
        List<Series> snapshots = new ArrayList<>();
        for (int offset : offsets) {
            add(closes(Map.of(DAY.plusDays(offset), offset + 1.0)));
            sent.put(DAY.plusDays(offset), offset + 1.0);
            expected.add(Series.of(sent));
            snapshots.add(known.facts().closesOf("A"));
        }

        assertThat(snapshots).isEqualTo(expected);
        for (int i = 0; i < offsets.size(); i++) {
            FactRef close = FactRef.of(FactRef.Kind.CLOSE, "A", DAY.plusDays(offsets.get(i)));
            assertThat(known.origin(close).map(Provenance::batch)).contains(i + 1L);
        }
    }

    @Test
    void addedTicksFollowTheKnownOnesOfTheirStamp() {
        add(ticks(new long[] {10, 20, 30}, 1, 2, 3));
        add(ticks(new long[] {5, 20}, 4, 5));

        assertThat(known.facts().ticks().get("A"))
                .isEqualTo(TickSeries.wrap(new long[] {5, 10, 20, 20, 30}, new double[] {4, 1, 2, 5, 3}));
        assertThat(known.origin(FactRef.tick("A", 3)).map(Provenance::batch)).contains(2L);
    }

    @Test
    void actionsOfSeveralBatchesApplyInTheEnginesOrder() {
        CorporateAction split = new CorporateAction("A", DAY, new CorporateAction.Split(2, 1), null);
        CorporateAction dividend = new CorporateAction(
                "A", DAY, new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, 1, null), null);
        for (CorporateAction action : List.of(split, dividend)) {
            add(FactSet.of(Facts.builder(Calendars.NONE).action(action).build(), Map.of(), Map.of()));
        }

        assertThat(known.facts().actionsOf("A")).containsExactly(dividend, split);
    }

    private static FactBatch correction(FactSet removed, FactSet added, CorrectedTick... liveTicks) {
        return FactBatch.decode(new FactBatch(
                        Instant.EPOCH,
                        "test",
                        "operator",
                        0,
                        null,
                        added,
                        new Correction(1, "A typing error", "checker", removed, List.of(liveTicks)))
                .encode());
    }

    @Test
    void aCorrectionReplacesAndWithdrawsAndLeavesAnEarlierSnapshotAlone() {
        add(closes(Map.of(DAY, 1.0, DAY.plusDays(1), 2.0, DAY.plusDays(2), 3.0)));
        add(ticks(new long[] {10, 20, 20, 30}, 1, 2, 3, 4));
        Facts before = known.facts();

        known.apply(3, correction(closes(Map.of(DAY, 1.0, DAY.plusDays(2), 3.0)), closes(Map.of(DAY, 1.5))));
        known.apply(4, correction(ticks(new long[] {20, 20}, 2, 3), ticks(new long[] {20}, 3)));

        assertThat(known.facts().closesOf("A")).isEqualTo(Series.of(Map.of(DAY, 1.5, DAY.plusDays(1), 2.0)));
        assertThat(known.facts().ticks().get("A"))
                .isEqualTo(TickSeries.wrap(new long[] {10, 20, 30}, new double[] {1, 3, 4}));
        assertThat(known.origin(SeriesKind.CLOSES, "A", DAY).map(Provenance::batch))
                .contains(3L);
        assertThat(before.closesOf("A").valueAt(0)).isEqualTo(1.0);
        assertThat(before.ticks().get("A").priceAt(1)).isEqualTo(2.0);
    }

    @Test
    void whatIsWithdrawnInFullLeavesNoEmptyEntry() {
        CorporateAction split = new CorporateAction("A", DAY, new CorporateAction.Split(2, 1), null);
        FactSet all = FactSet.of(
                Facts.builder(Calendars.NONE)
                        .action(split)
                        .closes("A", Series.of(Map.of(DAY, 1.0)))
                        .build(),
                Map.of(),
                Map.of());
        add(all);

        known.apply(2, correction(all, FactSet.EMPTY));

        assertThat(known.facts().actions()).isEmpty();
        assertThat(known.facts().closes()).isEmpty();
    }

    @Test
    void aTrialAndTheFactsThatItStartedFromGrowApart() {
        add(closes(Map.of(DAY, 1.0)));

        KnownFacts trial =
                known.after(FactBatch.of(Instant.EPOCH, "test", "feed", closes(Map.of(DAY.plusDays(1), 2.0))));
        add(closes(Map.of(DAY.plusDays(1), 3.0)));

        assertThat(trial.facts().closesOf("A").valueAt(1)).isEqualTo(2.0);
        assertThat(known.facts().closesOf("A").valueAt(1)).isEqualTo(3.0);
    }

    @Test
    void correctedLiveTicksAreLaidOverTheirEntry() {
        TickEntry stored = new TickEntry(
                9,
                TickEntry.Feed.LIVE,
                0,
                TickColumns.builder()
                        .add("A", 1, 10)
                        .add("B", 2, 20)
                        .add("A", 3, 30)
                        .build());

        known.apply(
                1,
                correction(
                        FactSet.EMPTY,
                        FactSet.EMPTY,
                        new CorrectedTick(7, 1, "B", 2, 20.0, null),
                        new CorrectedTick(7, 2, "A", 3, 30.0, 31.0)));

        assertThat(known.tickCorrections().applyTo(7, stored).ticks())
                .isEqualTo(TickColumns.builder().add("A", 1, 10).add("A", 3, 31).build());
        assertThat(known.tickCorrections().applyTo(8, stored)).isEqualTo(stored);
    }

    @Test
    void aRepeatedBatchIsIgnoredAndAGapIsRefused() {
        FactBatch batch = FactBatch.of(Instant.EPOCH, "test", "feed", ticks(new long[] {1}, 1));
        known.apply(1, batch);
        known.apply(1, batch);

        assertThat(known.facts().ticks().get("A").size()).isEqualTo(1);
        assertThatThrownBy(() -> known.apply(3, batch)).hasMessage("Batch 3 cannot follow batch 1.");
    }
}
