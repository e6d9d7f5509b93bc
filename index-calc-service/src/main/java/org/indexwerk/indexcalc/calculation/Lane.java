package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.BatchOutline;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.indexcalc.inputs.Changes;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.inputs.InputView;
import org.indexwerk.indexcalc.inputs.Lineage;
import org.indexwerk.indexcalc.shards.Claim;
import org.indexwerk.indexcalc.shards.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Calculates some families of indices, taking batches and ticks in the order in which market-data accepted them. When
 * some of its families have longer work than the others, or must wait for a batch, it sets them aside in a new lane and
 * goes on without them. {@link Lanes} joins the two again once they stand at the same place.
 *
 * <p>One thread at a time may work on a lane. After any exception it is dropped, and its shards start again.
 */
final class Lane {

    /** The lane that is this shard's home also reports what concerns no index: the feed's state, and instruments. */
    private static final int FIRST_SHARD = 0;

    private final CalculationParts parts;
    private final Consumer<Lane> startBeside;
    private final Unsent unsent;
    private final Roster roster = new Roster();
    private final LaneClock clock;
    /** The shards whose new families it takes on. Each shard has one home, which never waits for an index. */
    private final Set<Integer> homes = new HashSet<>();

    private volatile Map<Integer, OwnedShard> shards;
    private volatile Progress done;
    private volatile Effort effort = Effort.DAYS;
    private Market market;
    private Next next = Next.READ;
    /** Whether its indices still read another lane's board of ticks. The next calculation moves them first. */
    private boolean onNewBoard;

    private volatile boolean waits;
    private AsOf.@Nullable Replayed replay;
    private TickEntry.@Nullable Feed reportedFeed;
    private Map<String, LocalDate> forced = Map.of();

    private enum Next {
        READ,
        /** Work out what the batches that were taken mean for each index. */
        APPLY,
        CALCULATE
    }

    private Lane(
            CalculationParts parts,
            Consumer<Lane> startBeside,
            LaneClock clock,
            Map<Integer, OwnedShard> shards,
            Progress done,
            @Nullable Market market) {
        this.parts = parts;
        this.startBeside = startBeside;
        this.clock = clock;
        this.shards = shards;
        this.done = done;
        this.market = market == null ? newMarket(clock.inputs(), shards) : market;
        unsent = new Unsent(parts);
    }

    /** Starts shards from what is saved. {@code inputs} must have every batch that an earlier owner can have taken. */
    static Lane start(List<Claim> claims, InputView inputs, CalculationParts parts, Consumer<Lane> startBeside) {
        Progress done =
                claims.stream().map(Claim::progress).reduce(Progress::orEarlier).orElseThrow();
        Map<Integer, OwnedShard> shards =
                claims.stream().collect(Collectors.toUnmodifiableMap(Claim::shard, OwnedShard::new));
        Lane lane =
                new Lane(parts, startBeside, LaneClock.at(done.markNanos(), inputs, parts.archive), shards, done, null);
        lane.homes.addAll(shards.keySet());
        lane.unsent.workingOn(inputs.batch(), shards.values());
        SavedIndices.restore(
                lane.roster, shards, lane.asOf(), lane.clock.ticks().board(), lane.unsent, parts.records);
        lane.next = Next.APPLY;
        return lane;
    }

    Effort effort() {
        return effort;
    }

    /** How far its results are committed. */
    Progress done() {
        return done;
    }

    Collection<OwnedShard> shards() {
        return shards.values();
    }

    /** Any thread may ask. */
    List<OwnedIndex> indices() {
        return roster.all();
    }

    /** Ask between its steps, as for {@link #isAtRest}. */
    Progress place() {
        return clock.place();
    }

    /** Whether all of its indices wait for a batch that is not complete. */
    boolean waits() {
        return waits;
    }

    boolean isAtRest() {
        return next == Next.READ && !onNewBoard;
    }

    /** Does the next piece of work, and says whether there was any. */
    boolean step(InputView newest, Map<String, LocalDate> nowForced) {
        if (!newest.reachesBackTo(done.batch())
                || newest.batch() < clock.inputs().batch()) {
            // Others have finished batches that this lane has not, so its shards are theirs by now.
            shards.values().forEach(shard -> shard.claim().giveUp());
        }
        dropLostShards();
        if (shards.isEmpty()) {
            return false;
        }
        unsent.workingOn(clock.inputs().batch(), shards.values());
        switch (next) {
            case APPLY -> applyBatches();
            case CALCULATE -> calculate();
            case READ -> {
                return read(newest, nowForced);
            }
        }
        return true;
    }

    private boolean read(InputView newest, Map<String, LocalDate> nowForced) {
        if (clock.isDueFor(newest)) {
            if (!needsOtherThread(waits ? Effort.DAYS : Effort.TICKS)) {
                takeBatches(newest);
            }
            return true;
        }
        if (!waits) {
            if (wakeForced(nowForced)) {
                return true;
            }
            long before = clock.nowNanos();
            if (clock.readTicks()) {
                next = clock.nowNanos() > before || clock.ticks().feed() != reportedFeed ? Next.CALCULATE : Next.READ;
                return true;
            }
            if (clock.isBeforeBatch() && passOrWait()) {
                return true;
            }
        }
        effort = Effort.TICKS;
        return false;
    }

    private boolean wakeForced(Map<String, LocalDate> nowForced) {
        Map<String, LocalDate> before = forced;
        forced = nowForced;
        nowForced.forEach((id, day) -> roster.find(id)
                .filter(index -> !day.equals(before.get(id)))
                .ifPresent(index -> {
                    index.notify(Impact.WAKE);
                    next = Next.CALCULATE;
                }));
        return next == Next.CALCULATE;
    }

    /** Goes past the next batch without the families that it may reach. Returns false if that leaves none to go on. */
    private boolean passOrWait() {
        BatchOutline outline = clock.nextOutline().orElse(null);
        if (outline == null) {
            return false;
        }
        Set<String> named = new HashSet<>(outline.names());
        List<OwnedIndex> reached = roster.familiesWith(
                index -> index.exposure(clock.inputs(), market).isReachedBy(outline, named));
        if (reached.size() == roster.all().size() && homes.isEmpty()) {
            waits = true;
            return false;
        }
        if (!reached.isEmpty()) {
            Lane waiting = setAside(reached);
            waiting.waits = true;
            waiting.effort = Effort.TICKS;
            startBeside(waiting);
        }
        clock.passBatch();
        return true;
    }

    private void takeBatches(InputView newest) {
        InputView before = clock.inputs();
        TickBoard board = clock.ticks().board();
        Changes changes = clock.take(newest);
        waits = false;
        market = newMarket(newest, shards);
        if (changes.correctsTicks()) {
            Roster.copyLevelTapes(roster.all(), board, clock.ticks().board());
            onNewBoard = true;
        }
        if (changes.mayRelink()) {
            takeOn(changes.newIndices(), before);
        }
        next = Next.APPLY;
    }

    /** A new index goes to the lane that has its family, or else to its shard's home. */
    private void takeOn(Set<String> ids, InputView before) {
        Lineage lineage = clock.inputs().lineage();
        for (String id : ids) {
            String family = lineage.familyOf(id);
            boolean ours = before.snapshot().definitions().containsKey(family)
                    ? roster.find(family).isPresent()
                    : homes.contains(lineage.shardOf(id));
            if (ours) {
                OwnedShard shard = Objects.requireNonNull(shards.get(lineage.shardOf(id)));
                Progress from = new Progress(before.batch(), clock.nowNanos());
                roster.add(shard.enter(id, clock.inputs().snapshot(), null, from, unsent, parts.records));
            }
        }
        roster.arrange(lineage, clock.ticks().board());
    }

    private void applyBatches() {
        InputView inputs = clock.inputs();
        if (!keepsOnlyLeast(index -> inputs.spares(index.definition.id(), index.batch) ? Effort.TICKS : Effort.DAYS)) {
            return;
        }
        Changes all = inputs.changesSince(done.batch());
        if (homes.contains(FIRST_SHARD)) {
            all.instrumentsWithNewRows()
                    .forEach(id -> unsent.add(inputs.snapshot().facts().instrument(id, LocalDate.MAX)));
        }
        for (OwnedIndex index : roster.all()) {
            index.apply(inputs, market);
            index.tracker.decisions.follow(inputs, all);
        }
        roster.passOnAlongChains();
        replay = clock.replayed(all.replay());
        next = Next.CALCULATE;
    }

    private void calculate() {
        AsOf asOf = asOf();
        if (!keepsOnlyLeast(index -> index.effort(asOf))) {
            return;
        }
        if (onNewBoard) {
            onNewBoard = false;
            moveToBoard(roster.all());
        }
        TickEntry.Feed feed = clock.ticks().feed();
        if (feed != null && feed != reportedFeed && homes.contains(FIRST_SHARD)) {
            unsent.levelsOf(FIRST_SHARD).add(Results.Feed.valueOf(feed.name()));
        }
        reportedFeed = feed;
        CalculationRound round = new CalculationRound(roster, clock.ticks(), parts, unsent);
        round.calculate(asOf, homes.contains(FIRST_SHARD));
        done = new Progress(clock.inputs().batch(), clock.nowNanos());
        replay = null;
        next = Next.READ;
        effort = effort == Effort.HISTORY ? Effort.DAYS : effort;
    }

    /**
     * Sets aside the families that need more effort than the others. Returns false if those that stay need more than
     * this thread is for, so that the step must be taken again on another.
     */
    private boolean keepsOnlyLeast(Function<OwnedIndex, Effort> needs) {
        Map<Effort, List<OwnedIndex>> byEffort = roster.familiesBy(needs);
        Effort least = homes.isEmpty() && !byEffort.isEmpty() ? Collections.min(byEffort.keySet()) : Effort.TICKS;
        byEffort.remove(least);
        if (!byEffort.isEmpty()) {
            startBeside(
                    setAside(byEffort.values().stream().flatMap(List::stream).toList()));
        }
        return !needsOtherThread(least);
    }

    private boolean needsOtherThread(Effort needed) {
        Effort before = effort;
        effort = before.orMore(needed);
        return effort != before;
    }

    private Lane setAside(List<OwnedIndex> leaving) {
        Map<Integer, OwnedShard> theirs = new HashMap<>();
        leaving.forEach(index -> theirs.put(index.shard.claim().shard(), index.shard));
        Lane other = new Lane(parts, startBeside, clock.copy(), Map.copyOf(theirs), done, market);
        other.next = next;
        other.replay = replay;
        other.forced = forced;
        other.reportedFeed = reportedFeed;
        other.onNewBoard = true;

        roster.removeAll(leaving);
        other.receive(leaving);
        roster.arrange(clock.inputs().lineage(), clock.ticks().board());
        return other;
    }

    /** The other lane is counted before this one lets go of any shard, so that no shard seems further than it is. */
    private void startBeside(Lane other) {
        startBeside.accept(other);
        Set<Integer> kept = new HashSet<>(homes);
        roster.all().forEach(index -> kept.add(index.shard.claim().shard()));
        keepShards(shard -> kept.contains(shard.claim().shard()));
    }

    /** Takes over all that a lane has which is at rest, and stands at the same place or waits at a later one. */
    void absorb(Lane other) {
        Map<Integer, OwnedShard> all = new HashMap<>(other.shards);
        all.putAll(shards);
        if (all.size() > shards.size()) {
            market = newMarket(clock.inputs(), all);
        }
        shards = Map.copyOf(all);
        homes.addAll(other.homes);
        reportedFeed = other.homes.contains(FIRST_SHARD) ? other.reportedFeed : reportedFeed;
        Map<String, LocalDate> seenByBoth = new HashMap<>(forced);
        seenByBoth.entrySet().retainAll(other.forced.entrySet());
        forced = seenByBoth;
        List<OwnedIndex> joining = other.roster.all();
        Roster.copyLevelTapes(
                joining, other.clock.ticks().board(), clock.ticks().board());
        receive(joining);
        unsent.workingOn(clock.inputs().batch(), shards.values());
        if (waits) {
            onNewBoard = true;
        } else {
            moveToBoard(joining);
        }
    }

    /** Whether this lane may {@link #absorb} that one. A lane with a lost shard must drop it first. */
    boolean canAbsorb(Lane other) {
        boolean meets = (waits && other.waits)
                ? clock.ticks().lastEntry() <= other.clock.ticks().lastEntry()
                : !waits
                        && !other.waits
                        && place().equals(other.place())
                        && indices().size() >= other.indices().size();
        return meets
                && clock.inputs().batch() == other.clock.inputs().batch()
                && Stream.of(this, other).allMatch(lane -> lane.next == Next.READ && !lane.hasLostShard())
                && (waits || !(onNewBoard || other.onNewBoard));
    }

    private void receive(List<OwnedIndex> indices) {
        for (OwnedIndex index : indices) {
            index.results.moveTo(unsent);
            roster.add(index);
        }
        roster.arrange(clock.inputs().lineage(), clock.ticks().board());
    }

    private void moveToBoard(List<OwnedIndex> indices) {
        AsOf asOf = asOf();
        for (OwnedIndex index : indices) {
            Roster.feedBoard(index, clock.ticks().board());
            // An index with an impact is about to be resumed anyway.
            if (index.isLive && index.impact() == null) {
                index.moveTo(clock.ticks().board(), asOf);
            }
        }
    }

    private boolean hasLostShard() {
        return shards.values().stream().anyMatch(shard -> shard.claim().isLost());
    }

    private void dropLostShards() {
        if (hasLostShard()) {
            keepShards(shard -> !shard.claim().isLost());
            homes.retainAll(shards.keySet());
            roster.removeAll(roster.all().stream()
                    .filter(index -> !shards.containsKey(index.shard.claim().shard()))
                    .toList());
            roster.arrange(clock.inputs().lineage(), clock.ticks().board());
        }
    }

    private void keepShards(Predicate<OwnedShard> kept) {
        shards = shards.values().stream()
                .filter(kept)
                .collect(Collectors.toUnmodifiableMap(shard -> shard.claim().shard(), shard -> shard));
    }

    private AsOf asOf() {
        return new AsOf(
                clock.inputs(),
                market,
                clock.nowNanos(),
                clock.clockNanos(),
                parts.cutOff,
                clock.ticks().spans(),
                replay,
                forced);
    }

    /** An index asks only for those of its own family, which are in its lane even after it has changed lanes. */
    private static Market newMarket(InputView inputs, Map<Integer, OwnedShard> shards) {
        Lineage lineage = inputs.lineage();
        return inputs.snapshot().market(id -> Optional.ofNullable(shards.get(lineage.shardOf(id)))
                .map(shard -> shard.indices().get(id))
                .map(OwnedIndex::asInput)
                .orElse(new Upstream.InnerIndex(Series.EMPTY, null, false)));
    }
}
