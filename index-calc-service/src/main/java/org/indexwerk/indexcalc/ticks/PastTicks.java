package org.indexwerk.indexcalc.ticks;

import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.TickUse;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.run.IndexHistory;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.indexcalc.inputs.InputSnapshot;

/** The ticks that closes read when they are calculated once more, apart from the live board. It is for one thread. */
public final class PastTicks {
    private final TickArchive archive;
    private final InputSnapshot snapshot;
    private final Market market;
    private final Map<Question, TickSeries> answers = new HashMap<>();

    private record Question(String id, long afterNanos, Instant through) {}

    public PastTicks(TickArchive archive, InputSnapshot snapshot, Market market) {
        this.archive = archive;
        this.snapshot = snapshot;
        this.market = market;
    }

    /** For the closes of an index from a state up to {@code last}. Most methodologies' closes read no tick. */
    public Function<String, TickSeries> of(IndexDefinition index, IndexState from, LocalDate last) {
        boolean matter = index.methodology().tickUse() == TickUse.WHOLE_PATH
                && !index.hours().live().isEmpty();
        return id -> matter
                ? ticks(new Question(
                        id,
                        from.throughNanos(),
                        Timeline.of(index, snapshot.facts()).on(last).hours().closeTime(last)))
                : TickSeries.EMPTY;
    }

    private TickSeries ticks(Question asked) {
        TickSeries ticks = answers.get(asked);
        if (ticks == null) {
            IndexDefinition inner = snapshot.definitions().get(asked.id());
            ticks = inner == null
                    ? archive.ticksOf(asked.id(), snapshot, asked.afterNanos(), TickSeries.epochNanos(asked.through()))
                    : new IndexHistory(
                                    inner, market, input -> ticks(new Question(input, Long.MIN_VALUE, asked.through())))
                            .intradayThrough(LocalDate.ofInstant(
                                    asked.through(), inner.hours().zone()));
            answers.put(asked, ticks);
        }
        return ticks;
    }
}
