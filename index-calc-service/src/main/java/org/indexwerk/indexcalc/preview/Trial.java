package org.indexwerk.indexcalc.preview;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.doubts.DoubtException;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.engine.run.Backtest;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.indexcalc.inputs.Changes;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.inputs.Impacts;
import org.indexwerk.indexcalc.inputs.InputSnapshot;
import org.indexwerk.indexcalc.inputs.Lineage;
import org.indexwerk.indexcalc.records.CloseRow;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.ticks.PastTicks;
import org.indexwerk.indexcalc.ticks.TickArchive;
import org.jspecify.annotations.Nullable;

/**
 * Calculates the indices that a batch would reach, each from the saved state that a restatement would start from, and
 * holds the closes against the published ones. It stores nothing.
 */
final class Trial {
    private final InputSnapshot snapshot;
    private final Changes changes;
    private final Records records;
    private final Instant now;
    private final Duration cutOff;
    private final Market market;
    private final PastTicks ticks;
    private final Map<String, StatusRow> statuses;
    private final Map<String, Outcome> outcomes = new HashMap<>();
    private final Map<String, Upstream.InnerIndex> asInputs = new HashMap<>();

    /** The closes after a saved state, and the day on which they failed. */
    private record Outcome(
            Impact impact,
            LocalDate after,
            List<Close> closes,
            @Nullable LocalDate failedOn,
            @Nullable String failure,
            boolean inDoubt) {}

    Trial(InputSnapshot snapshot, Changes changes, Records records, TickArchive archive, Instant now, Duration cutOff) {
        this.snapshot = snapshot;
        this.changes = changes;
        this.records = records;
        this.now = now;
        this.cutOff = cutOff;
        market = snapshot.market(this::asInput);
        ticks = new PastTicks(archive, snapshot, market);
        statuses = records.statuses();
    }

    Preview run() {
        Lineage lineage = new Lineage(snapshot, market);
        Differences differences = new Differences();
        List<IndexDefinition> innerFirst = snapshot.definitions().values().stream()
                .sorted(Comparator.comparing(index -> lineage.depthOf(index.id())))
                .toList();
        for (IndexDefinition index : innerFirst) {
            Impact impact = impactOn(index, lineage.innerOf(index.id()));
            if (changes.confirms() && isInDoubt(index.id())) {
                impact = impact.and(new Impact(Objects.requireNonNull(failedOn(index.id())), false, false, ""));
            }
            if (impact.since().equals(LocalDate.MAX)) {
                continue;
            }
            Impact reached = impact;
            Outcome outcome = lineage.cycleOf(index.id())
                    .map(cycle -> new Outcome(reached, Changes.EVER, List.of(), index.firstDate(), cycle, false))
                    .orElseGet(() -> calculate(index, reached));
            outcomes.put(index.id(), outcome);
            asInputs.remove(index.id());
            differences.add(
                    Timeline.of(index, snapshot.facts()),
                    published(index.id(), outcome),
                    outcome.closes(),
                    newFailure(index.id(), outcome));
        }
        return new Preview(snapshot.batch() - 1, differences.byId());
    }

    /** An inner index counts from where it is reached, for its intraday levels may change where its closes do not. */
    private Impact impactOn(IndexDefinition index, List<String> inner) {
        Impact impact = Impacts.of(index, lastClose(index.id()), snapshot, market, changes)
                .orElse(Impact.WAKE);
        for (String id : inner) {
            Outcome outcome = outcomes.get(id);
            if (outcome != null) {
                IndexDefinition input =
                        Objects.requireNonNull(snapshot.definitions().get(id));
                impact = impact.and(
                        outcome.impact().passedOn(id, outcome.impact().firstDayOf(input)));
            }
        }
        return impact;
    }

    private Outcome calculate(IndexDefinition index, Impact impact) {
        IndexState saved = records.stateBefore(index.id(), impact.since(), Long.MAX_VALUE);
        LocalDate after = Objects.requireNonNullElse(saved.lastClose(), Changes.EVER);
        List<Close> closes = new ArrayList<>();
        LocalDate day = saved.lastClose() == null ? index.firstDate() : after.plusDays(1);
        try {
            LocalDate newest = market.newestCloseOf(index).orElse(Changes.EVER);
            LocalDate published = Objects.requireNonNullElse(lastClose(index.id()), Changes.EVER);
            TickBoard board = new TickBoard(ticks.of(index, saved, Collections.max(List.of(newest, published, day))));
            IndexRun run = new IndexRun(index, saved, market, board, RunListener.NONE);
            while (!run.isTerminated() && closes(index, run, newest, published, impact)) {
                if (saved.lastClose() == null && closes.isEmpty()) {
                    closes.addAll(new Backtest(index, market).closes());
                }
                day = run.nextDay();
                closes.add(run.close());
                day = run.nextDay();
            }
            return new Outcome(impact, after, closes, null, null, false);
        } catch (CalculationException e) {
            return new Outcome(impact, after, closes, day, e.getMessage(), e instanceof DoubtException);
        }
    }

    private boolean closes(IndexDefinition index, IndexRun run, LocalDate newest, LocalDate published, Impact impact) {
        LocalDate day = run.nextDay();
        if (day.equals(Timeline.NEVER)) {
            return false;
        }
        boolean passed = !day.isAfter(published);
        if (passed && (!impact.reopens() || !day.isAfter(newest) || records.wasForced(index.id(), day))) {
            return true;
        }
        return day.isBefore(newest)
                ? !run.nextCloseTime().isAfter(now)
                : run.readiness().waitsFor(now, cutOff, passed, false).isEmpty();
    }

    private @Nullable String newFailure(String id, Outcome outcome) {
        LocalDate failedOn = outcome.failedOn();
        LocalDate failsAnyway = failedOn(id);
        if (outcome.inDoubt() && failedOn != null) {
            // A day that has no close yet simply waits. A published one must not go for a value that may be a slip.
            LocalDate published = lastClose(id);
            return published == null || failedOn.isAfter(published)
                    ? null
                    : "The published close of " + failedOn + " would be in doubt. " + outcome.failure()
                            + " If that is right, send its row of confirmations.csv with the correction.";
        }
        return failedOn == null || (failsAnyway != null && !failedOn.isBefore(failsAnyway))
                ? null
                : "Cannot calculate " + failedOn + ". " + outcome.failure();
    }

    private Upstream.InnerIndex asInput(String id) {
        return asInputs.computeIfAbsent(id, unused -> {
            Outcome outcome = outcomes.get(id);
            List<Close> closes = new ArrayList<>(records.closes(id));
            if (outcome == null) {
                return Upstream.InnerIndex.of(closes, failedOn(id), isInDoubt(id));
            }
            closes.removeIf(close -> close.date().isAfter(outcome.after()));
            closes.addAll(outcome.closes());
            return Upstream.InnerIndex.of(closes, outcome.failedOn(), outcome.inDoubt());
        });
    }

    /** A withdrawn close that comes back at another level counts too, for people have seen the old one. */
    private List<Close> published(String id, Outcome outcome) {
        Map<LocalDate, Double> tried = outcome.closes().stream().collect(Collectors.toMap(Close::date, Close::level));
        return records.closesAfter(id, outcome.after()).stream()
                .filter(row -> !row.withdrawn()
                        || tried.getOrDefault(row.close().date(), row.close().level())
                                != row.close().level())
                .map(CloseRow::close)
                .toList();
    }

    private @Nullable LocalDate lastClose(String id) {
        StatusRow status = statuses.get(id);
        return status == null ? null : status.lastClose();
    }

    private @Nullable LocalDate failedOn(String id) {
        StatusRow status = statuses.get(id);
        return status == null || (status.failure() == null && status.doubts() == null) ? null : status.nextDay();
    }

    private boolean isInDoubt(String id) {
        StatusRow status = statuses.get(id);
        return status != null && status.doubts() != null;
    }
}
