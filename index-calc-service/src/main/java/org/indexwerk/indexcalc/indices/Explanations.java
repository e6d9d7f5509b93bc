package org.indexwerk.indexcalc.indices;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.indexwerk.contracts.calculation.CloseExplanation;
import org.indexwerk.contracts.calculation.CloseExplanation.Input;
import org.indexwerk.contracts.calculation.CloseExplanation.Line;
import org.indexwerk.contracts.calculation.CloseExplanation.Part;
import org.indexwerk.contracts.calculation.CloseExplanation.Row;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.engine.run.IndexHistory;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.indexcalc.inputs.BatchIntake;
import org.indexwerk.indexcalc.inputs.InputSnapshot;
import org.indexwerk.indexcalc.inputs.InputView;
import org.indexwerk.indexcalc.records.CloseRow;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.ticks.PastTicks;
import org.indexwerk.indexcalc.ticks.TickArchive;
import org.indexwerk.platform.problems.Refusal;

/** Calculates a published close once more, with its workings. Any replica can, for any index. */
@ApplicationScoped
class Explanations {
    private final BatchIntake batches;
    private final Records records;
    private final TickArchive archive;

    Explanations(BatchIntake batches, Records records, TickArchive archive) {
        this.batches = batches;
        this.records = records;
        this.archive = archive;
    }

    CloseExplanation of(CloseRow row) {
        InputView reader = batches.view();
        Explanation explanation = explain(reader.snapshot(), row);
        Function<List<FactRef>, List<Input>> inputs = facts -> facts.stream()
                .map(fact -> new Input(
                        fact.kind().name().toLowerCase(Locale.ROOT),
                        fact.id(),
                        fact.date(),
                        fact.kind() == FactRef.Kind.TICK
                                ? null
                                : reader.origin(fact).orElse(null)))
                .toList();
        return new CloseExplanation(
                row.index(),
                row.close().date(),
                row.close().level(),
                row.version(),
                explanation.sections().stream()
                        .map(section -> new Part(
                                section.title(),
                                section.lines().stream()
                                        .map(line -> new Line(line.text(), inputs.apply(line.facts())))
                                        .toList(),
                                section.columns(),
                                section.rows().stream()
                                        .map(cells -> new Row(cells.cells(), inputs.apply(cells.facts())))
                                        .toList()))
                        .toList());
    }

    private Explanation explain(InputSnapshot snapshot, CloseRow row) {
        IndexDefinition index = snapshot.definitions().get(row.index());
        if (index == null) {
            throw busy();
        }
        Map<String, Upstream.InnerIndex> inner = new HashMap<>();
        Market market = snapshot.market(
                id -> inner.computeIfAbsent(id, unused -> Upstream.InnerIndex.of(records.closes(id), null, false)));
        LocalDate date = row.close().date();
        IndexState saved = records.stateBefore(index.id(), date, Long.MAX_VALUE);
        Function<String, TickSeries> ticks = new PastTicks(archive, snapshot, market).of(index, saved, date);
        try {
            return new IndexHistory(index, market, ticks).explain(row.close(), saved);
        } catch (CalculationException e) {
            throw busy();
        }
    }

    private static Refusal busy() {
        return new Refusal(
                        503,
                        "This replica's facts do not give that close just now: it is catching up, or the close is being restated. Ask again.")
                .withHeader("Retry-After", "1");
    }
}
