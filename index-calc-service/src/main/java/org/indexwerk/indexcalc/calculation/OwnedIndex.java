package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.TickUse;
import org.indexwerk.engine.doubts.DoubtException;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.run.Backtest;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.indexcalc.inputs.Changes;
import org.indexwerk.indexcalc.inputs.Exposure;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.inputs.Impacts;
import org.indexwerk.indexcalc.inputs.InputView;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StateRow;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.shards.Progress;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One index that this replica calculates. It moves the engine through ticks and closes, and hands the results to
 * its {@link ResultTracker}. {@link Phase} lists its states.
 */
final class OwnedIndex implements RunListener {
    private static final Logger LOG = Logger.getLogger(OwnedIndex.class);

    final IndexDefinition definition;
    final ResultTracker tracker;
    final LevelStream levels;
    final SilenceWatch silence;
    final boolean isLive;
    final List<OwnedIndex> inner = new ArrayList<>();
    final List<OwnedIndex> outer = new ArrayList<>();

    final OwnedShard shard;
    final UnsentResults results;
    private final CloseGate gate;
    private final ReviewWatch reviews;
    private final Lookahead ahead;
    /** Its shard's saved time. A restart goes on from there, unless the index's status says that levels are owed. */
    private final long savedNanos;
    /** The name of its family. */
    String family;
    /** The newest batch whose changes it has been told of. */
    long batch;

    private long savedBatch;
    private @Nullable Exposure exposure;
    private Phase phase = new Phase.Starting(false);
    private @Nullable Market market;
    private TickBoard board = TickBoard.empty();
    private @Nullable Impact impact = Impact.WAKE;
    private @Nullable LocalDate lastClose;
    private LocalDate nextDay;
    private long closeNanos;

    private IndexState resumedFrom = IndexState.NOT_STARTED;
    private Delay delay;
    private Upstream.@Nullable InnerIndex asInput;

    /** What was behind the clock when the index last came to rest. Its status is saved again when that changes. */
    private record Delay(boolean closeOverdue, boolean levelsHeldBack) {}

    /** It calculates nothing until it is {@linkplain #resume resumed}. Its batches and live levels go on {@code from} there. */
    OwnedIndex(
            IndexDefinition definition,
            String text,
            OwnedShard shard,
            @Nullable StatusRow saved,
            Progress from,
            Unsent unsent,
            Records records) {
        this.definition = definition;
        this.shard = shard;
        family = definition.id();
        results = new UnsentResults(definition.id(), shard.claim(), unsent);
        isLive = !definition.hours().live().isEmpty();
        gate = new CloseGate(definition);
        reviews = new ReviewWatch(definition);
        tracker = new ResultTracker(definition, text, saved, results, records, this::status);
        ahead = new Lookahead(definition, tracker, gate, reviews);
        Long heldBack = saved == null ? null : saved.levelsThrough();
        levels = new LevelStream(definition, results, Objects.requireNonNullElse(heldBack, from.markNanos()));
        delay = new Delay(false, heldBack != null);
        savedNanos = from.markNanos();
        silence = new SilenceWatch(this, saved == null ? null : saved.silence(), from.markNanos(), results);
        lastClose = tracker.lastPublished();
        nextDay = Objects.requireNonNullElse(saved == null ? null : saved.nextDay(), definition.startDate());
        savedBatch = saved == null ? 0 : saved.batch();
        batch = Math.max(from.batch(), savedBatch);
        if (savedBatch > from.batch()) {
            // It was stopped on its way through that batch, and goes on after the last close that it gave.
            impact = new Impact(lastClose == null ? Changes.EVER : lastClose.plusDays(1), true, false, "");
        }
    }

    /** Takes note of what the batches since its last one mean for it. */
    void apply(InputView inputs, Market now) {
        if (!inputs.spares(definition.id(), batch)) {
            Impacts.of(definition, tracker.lastPublished(), inputs.snapshot(), now, inputs.changesSince(batch))
                    .ifPresent(this::notify);
            exposure = null;
        }
        batch = inputs.batch();
    }

    Exposure exposure(InputView inputs, Market now) {
        if (exposure == null) {
            exposure = Exposure.of(definition, inputs.snapshot(), now);
        }
        return exposure;
    }

    /** What it takes to bring the index up to that time. */
    Effort effort(AsOf asOf) {
        if (impact != null) {
            boolean goesBack = tracker.hasPassed(impact.since()) || lastClose == null;
            return goesBack || gate.isFarBehind(nextDay, asOf) ? Effort.HISTORY : Effort.DAYS;
        }
        boolean mayClose = isRunning() && closeNanos <= asOf.clockNanos() && gate.hasNews(asOf);
        return mayClose || (isLive && asOf.replay() != null) ? Effort.DAYS : Effort.TICKS;
    }

    LocalDate nextDay() {
        return nextDay;
    }

    /** Null after a failure, until a fact that the index reads changes. */
    @Nullable
    IndexRun run() {
        return phase.run();
    }

    /** The changes of facts that it has not yet been recalculated for. */
    @Nullable
    Impact impact() {
        return impact;
    }

    void notify(Impact more) {
        impact = more.and(impact);
    }

    /** Notes that an inner index has changed. If that restates this one, the note is saved, to survive a crash. */
    void follow(Impact change) {
        notify(change);
        if (tracker.hasPassed(change.since())) {
            results.owe(change);
        }
    }

    /** Whether its state depends on the whole path of its ticks, and not only on the last prices. */
    boolean followsEveryTick() {
        return definition.methodology().tickUse() == TickUse.WHOLE_PATH;
    }

    boolean isRunning() {
        return phase instanceof Phase.Running;
    }

    /** Whether it has a level to go on from, and so reads ticks. */
    boolean readsTicks() {
        return isLive && isRunning() && lastClose != null;
    }

    /** Its present state. Empty if changed facts have outdated it, so that it must go back to a saved one. */
    Optional<IndexState> stateIfValid() {
        Impact news = Objects.requireNonNullElse(impact, Impact.WAKE);
        IndexRun run = phase.run();
        if (run == null || !(news.since().isAfter(nextDay) || (news.since().equals(nextDay) && !news.inPeriod()))) {
            return Optional.empty();
        }
        try {
            IndexState state = run.state();
            return news.rates() && state.restsOnRate() ? Optional.empty() : Optional.of(state);
        } catch (CalculationException metAgainOnTheWayForward) {
            // Saving reads the closes of the days before the one that has begun, and one of those may be in doubt.
            return Optional.empty();
        }
    }

    /** Goes back to a saved state. The closes that it then calculates are compared with the published ones. */
    void rewind(IndexState saved, AsOf asOf, TickBoard ticks) {
        tracker.rewind(saved.lastClose(), Objects.requireNonNullElse(impact, Impact.WAKE));
        if (isLive) {
            results.dropLive();
        }
        boolean factsChanged = impact != null && !impact.since().equals(LocalDate.MAX);
        ahead.isDueAfter(factsChanged && saved.lastClose() != null ? saved : null);
        resume(saved, asOf, ticks);
    }

    void resume(IndexState state, AsOf asOf, TickBoard ticks) {
        boolean hadEnded = phase.terminated() || phase.failure() != null;
        LocalDate endedOn = phase.terminated() ? Objects.requireNonNull(lastClose) : nextDay;
        if (impact != null && state.lastClose() != null) {
            Optional<IndexState> changed = impact.inPeriod() ? Optional.of(state) : Optional.empty();
            reviews.closeUnderReview(state, asOf.market()).or(() -> changed).ifPresent(ahead::isDueAfter);
        }
        savedBatch = impact == null || impact.since().equals(LocalDate.MAX) ? savedBatch : batch;
        impact = null;
        phase = new Phase.Starting(state.terminated());
        resumedFrom = state;
        // An index without live levels reads no tick, and so needs no other board when it changes lanes.
        board = isLive ? ticks : board;
        market = asOf.market();
        lastClose = state.lastClose();
        nextDay = lastClose == null ? definition.firstDate() : lastClose.plusDays(1);
        levels.standAt(state.throughNanos());
        gate.forgetNewestClose();
        try {
            IndexRun run = new IndexRun(definition, state, asOf.market(), board, this);
            phase = Phase.of(run, state.terminated());
            enterNextDay(run);
        } catch (CalculationException e) {
            fail(e);
        }
        if (hadEnded && !phase.terminated()) {
            tellOuter(endedOn);
        }
    }

    /** Continues from the same state on another board of ticks: the live one, or one read from the archive. */
    void moveTo(TickBoard ticks, AsOf asOf) {
        if (phase instanceof Phase.Running running) {
            List<String> waitsFor = gate.waitsFor();
            attempt(() -> resume(running.run().state(), asOf, ticks));
            if (!waitsFor.isEmpty()) {
                attempt(() -> closes(asOf));
            }
        }
    }

    /** Whether {@link #advance} would take a tick or close a day. */
    boolean wouldMove(AsOf asOf) {
        boolean[] moves = {false};
        attempt(() -> moves[0] = closes(asOf) || (readsTicks() && levels.throughNanos() < liveLimit(asOf)));
        return moves[0];
    }

    /** Takes the ticks up to {@code tickNanos}, and closes the days up to there that can close. */
    void advance(long tickNanos, AsOf asOf) {
        if (!isRunning()) {
            return;
        }
        try {
            while (isRunning() && !shard.claim().isLost()) {
                boolean closes = closes(asOf);
                if (readsTicks()) {
                    levels.advance(
                            Objects.requireNonNull(phase.run()),
                            Math.min(tickNanos, closes ? closeNanos : liveLimit(asOf)),
                            asOf);
                }
                if (!closes || closeNanos > tickNanos) {
                    break;
                }
                results.commitIfLarge();
                close(asOf);
            }
        } catch (CalculationException e) {
            fail(e);
        }
    }

    /** Ends a pass: withdraws the closes that were not given again, and publishes the outlook and any delay. */
    void rest(AsOf asOf) {
        if (tracker.hasPassed(nextDay) || !Objects.equals(lastClose, tracker.lastPublished())) {
            tracker.endAt(lastClose).ifPresent(this::tellOuter);
        } else {
            tracker.withdrawBefore(nextDay).ifPresent(this::tellOuter);
        }
        if (isRunning()) {
            ahead.publish(asOf);
        }
        ahead.isDueAfter(null);
        tracker.endRestatement();
        boolean closeOverdue = isRunning() && closeNanos <= asOf.clockNanos();
        boolean levelsHeldBack = isLive
                && (lastClose != null || closeOverdue)
                && !phase.terminated()
                && levels.givenThroughNanos() < Math.max(asOf.nowNanos(), savedNanos);
        Delay now = new Delay(closeOverdue, levelsHeldBack);
        if (!now.equals(delay)) {
            delay = now;
            tracker.touch();
        }
    }

    /** Live levels stop at the close time, and where those of an inner index do. */
    private long liveLimit(AsOf asOf) {
        long limit = Math.min(asOf.clockNanos(), closeNanos);
        for (int i = 0; i < inner.size(); i++) {
            if (inner.get(i).readsTicks()) {
                limit = Math.min(limit, inner.get(i).levels.throughNanos());
            }
        }
        return limit;
    }

    @SuppressWarnings("ReferenceEquality") // Each batch makes one market.
    private boolean closes(AsOf asOf) {
        if (!isRunning() || (closeNanos > asOf.clockNanos() && !tracker.hasPassed(nextDay))) {
            return false;
        }
        boolean passed = tracker.closesAgain(nextDay, () -> gate.isHistory(nextDay.minusDays(1), asOf));
        if (!passed && gate.hasNews(asOf)) {
            tracker.touch();
            if (market != asOf.market()) {
                resume(Objects.requireNonNull(phase.run()).state(), asOf, board);
            }
        }
        IndexRun run = phase.run();
        return run != null && (passed || gate.opens(run, asOf));
    }

    private void close(AsOf asOf) {
        IndexRun current = Objects.requireNonNull(phase.run());
        Breakdown ofStart = lastClose == null && definition.backtestFrom() != null ? publishBacktest(asOf) : null;
        reviews.beforeClose(current, ahead.getsNotices(nextDay, asOf));
        Close close = current.close();
        publish(close);
        reviews.afterClose(current, close.date(), asOf.market()).ifPresent(tracker::add);
        if (tracker.isNews(close.date())) {
            tracker.add(
                    close.date(),
                    current.holdings(),
                    current.parameters(),
                    lastClose == null ? ofStart : current.takeBreakdown());
        }
        lastClose = close.date();
        phase = Phase.of(current, current.isTerminated());
        levels.standAt(isLive ? closeNanos : Long.MIN_VALUE);
        enterNextDay(current);
        if (phase.terminated()
                || !gate.isHistory(close.date().plusDays(StateRow.KEPT_DAYS), asOf)
                || closeNanos > asOf.clockNanos()) {
            IndexState state = current.state();
            ahead.isDueAfter(state);
            results.add(StateRow.of(definition.id(), state, nextDay));
        } else if (StateRow.isMilestone(close.date(), nextDay)) {
            results.add(StateRow.of(definition.id(), current.state(), nextDay));
        }
    }

    /** Gives the breakdown of the start date, whose return is the backtest's last. */
    private Breakdown publishBacktest(AsOf asOf) {
        Backtest backtest = new Backtest(definition, asOf.market());
        backtest.closes().forEach(this::publish);
        backtest.events().forEach(tracker::add);
        return backtest.breakDown((day, holdings, breakdown) -> {
            if (tracker.isNews(definition.firstDate())) {
                tracker.add(day, holdings, Map.of(), breakdown);
                results.commitIfLarge();
            }
        });
    }

    private void publish(Close close) {
        if (tracker.add(close)) {
            // A close that was withdrawn with it lies after the last one that stands.
            tellOuter(
                    lastClose != null && tracker.hasPassed(close.date().plusDays(1))
                            ? lastClose.plusDays(1)
                            : close.date());
        }
    }

    private void enterNextDay(IndexRun current) {
        nextDay = current.nextDay();
        closeNanos = TickSeries.epochNanos(definition.hours().closeTime(nextDay));
        gate.reset();
        tracker.touch();
    }

    private void attempt(Runnable work) {
        try {
            work.run();
        } catch (CalculationException e) {
            fail(e);
        }
    }

    private void fail(CalculationException cause) {
        stop(
                Objects.requireNonNull(cause.getMessage()),
                cause instanceof DoubtException doubted ? doubtsAhead(doubted) : phase.doubts());
    }

    private StatusRow.Doubts doubtsAhead(DoubtException first) {
        List<Phase> ofInner = inner.stream().map(index -> index.phase).toList();
        return DoubtsAhead.of(definition, Objects.requireNonNull(market), resumedFrom, first, ofInner);
    }

    /** Stops the index until a fact that it reads changes. */
    void fail(String cause) {
        stop(cause, phase.doubts());
    }

    private void stop(String cause, StatusRow.@Nullable Doubts doubts) {
        nextDay = lastClose == null ? definition.firstDate() : nextDay;
        String failure = "Cannot calculate " + nextDay + ". " + cause;
        phase = doubts == null
                ? new Phase.Failed(failure, phase.terminated())
                : new Phase.InDoubt(failure, doubts, phase.terminated());
        LOG.debugf("An index cannot calculate %s.", nextDay);
        impact = null;
        gate.reset();
        tracker.endAt(lastClose);
        tracker.touch();
        tellOuter(nextDay);
    }

    private void tellOuter(LocalDate since) {
        asInput = null;
        outer.forEach(index -> index.follow(tracker.restatingFor().passedOn(definition.id(), since)));
    }

    Upstream.InnerIndex asInput() {
        if (asInput == null) {
            asInput = Upstream.InnerIndex.of(
                    tracker.history(), phase.failure() == null ? null : nextDay, phase instanceof Phase.InDoubt);
        }
        return asInput;
    }

    private StatusRow status() {
        return new StatusRow(
                definition.id(),
                phase.reportedState(!gate.waitsFor().isEmpty()),
                tracker.lastPublished(),
                phase.terminated() ? null : nextDay,
                phase.terminated() ? null : definition.hours().closeTime(nextDay),
                phase.doubts() != null ? phase.doubtsInWords() : gate.waitsFor(),
                phase instanceof Phase.Failed failed ? failed.failure() : null,
                tracker.recordedThrough(),
                delay.levelsHeldBack() ? levels.givenThroughNanos() : null,
                silence.current(),
                phase.doubts(),
                savedBatch);
    }

    @Override
    public boolean attributes() {
        return true;
    }

    @Override
    public void event(Event event) {
        tracker.add(event);
    }

    @Override
    public void adjusted(ReviewDates review, LocalDate day) {
        reviews.adjusted(review);
    }

    @Override
    public void intraday(long epochNanos, double level) {
        levels.accept(epochNanos, level);
    }
}
