package org.indexwerk.indexcalc.calculation;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.indexwerk.contracts.results.Staleness;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.formats.factsheet.Shortlist;
import org.indexwerk.indexcalc.records.StatusRow;
import org.jspecify.annotations.Nullable;

/**
 * Tells when one index's live levels are stale. Levels go on at the last prices for as long as any source keeps the
 * feed live, so they would otherwise look current although the index's own members have no ticks.
 */
final class SilenceWatch {
    /** Thinly traded members are often quiet for a minute, so a part of the index must be silent for much longer. */
    private static final int PART_WAITS_TIMES = 10;

    private static final double PART_OF_WEIGHT = 0.25;
    private static final int LOOKS_PER_LIMIT = 12;
    private static final int LISTED = 5;

    private final OwnedIndex index;
    private final UnsentResults unsent;
    private StatusRow.@Nullable Silence current;
    private long levelNanos;
    private boolean givesLevels;
    private long restsUntilNanos = Long.MIN_VALUE;
    private @Nullable Period membersOf;
    private List<Member> members = List.of();
    private @Nullable Calm calm;

    /** {@code inner} is present if the member is itself an index. */
    private record Member(
            String id, double weight, @Nullable OwnedIndex inner) {}

    /** The members stay the same for as long as all of these do. */
    private record Period(IndexRun run, LocalDate nextDay, LocalDate today) {}

    /** Under the facts of that batch, no member can have been silent for the longer limit before that instant. */
    private record Calm(long batch, long untilNanos) {}

    /** {@code markNanos} is the time from which the index goes on. */
    SilenceWatch(OwnedIndex index, StatusRow.@Nullable Silence saved, long markNanos, UnsentResults unsent) {
        this.index = index;
        this.unsent = unsent;
        current = saved;
        levelNanos = markNanos;
    }

    StatusRow.@Nullable Silence current() {
        return current;
    }

    /**
     * Judges the newest level, after those of the inner indices have been judged.
     *
     * @param limit for how long the members may be silent
     */
    void look(AsOf asOf, boolean feedIsLive, Silences silences, Duration limit) {
        boolean hasNewLevel = index.levels.newestLevelNanos() > levelNanos;
        levelNanos = Math.max(levelNanos, index.levels.newestLevelNanos());
        if (asOf.nowNanos() < restsUntilNanos && index.outer.isEmpty()) {
            return;
        }
        IndexRun run = index.run();
        Hours hours = index.tracker.decisions.on(index.nextDay()).hours();
        givesLevels = feedIsLive
                && index.readsTicks()
                && asOf.nowNanos() - levelNanos <= hours.every().toNanos();
        if (run == null || !givesLevels) {
            // An index that gives no levels is not called stale: its status and that of the feed already show it.
            turnTo(List.of(), asOf.nowNanos());
            restsUntilNanos = Long.MIN_VALUE;
        } else if (hasNewLevel && asOf.nowNanos() >= restsUntilNanos) {
            findMembers(run, LocalDate.ofInstant(TickSeries.instant(levelNanos), hours.zone()), asOf);
            Silences.Among among = silences.among(hours);
            turnTo(isPlainlyCurrent(among, limit, asOf) ? List.of() : silentMembers(among, limit, asOf), levelNanos);
            // One that is stale, or follows another index, is judged at every level.
            restsUntilNanos = current == null && index.inner.isEmpty()
                    ? nextLook(asOf.nowNanos(), limit.toNanos() / LOOKS_PER_LIMIT)
                    : Long.MIN_VALUE;
        }
    }

    /** Each index has its own place in the step, or all of them would look in the same second and delay its levels. */
    private long nextLook(long nowNanos, long stepNanos) {
        long place = new SplittableRandom(index.definition.id().hashCode()).nextLong(stepNanos);
        return nowNanos + stepNanos - Math.floorMod(nowNanos - place, stepNanos);
    }

    /** The heaviest first. A basket holds a member that was taken over or delisted at a fixed price. */
    private void findMembers(IndexRun run, LocalDate today, AsOf asOf) {
        Period period = new Period(run, index.nextDay(), today);
        if (!period.equals(membersOf)) {
            membersOf = period;
            calm = null;
            members = run.holdings().stream()
                    .filter(held -> asOf.inputs().snapshot().adjustmentsOf(held.instrument()).stream()
                            .noneMatch(action ->
                                    action.type().freezes() && action.exDate().isBefore(today)))
                    .map(this::member)
                    .sorted(Comparator.comparingDouble(Member::weight).reversed())
                    .toList();
        }
    }

    private Member member(Holding held) {
        return new Member(
                held.instrument(),
                Math.abs(held.weight()),
                index.inner.stream()
                        .filter(inner -> inner.definition.id().equals(held.instrument()))
                        .findFirst()
                        .orElse(null));
    }

    /** While no member can be silent for long, one recent tick settles it. That spares most looks all other members. */
    private boolean isPlainlyCurrent(Silences.Among silences, Duration limit, AsOf asOf) {
        return calm != null
                && calm.batch() == asOf.inputs().batch()
                && asOf.nowNanos() < calm.untilNanos()
                && members.stream().anyMatch(member -> silences.silenceOf(member.id())
                        .filter(silence -> silence.compareTo(limit) < 0)
                        .isPresent());
    }

    /** The members that make the level stale, and none if it is not. Only those that trade now are considered. */
    private List<String> silentMembers(Silences.Among silences, Duration limit, AsOf asOf) {
        Duration longLimit = limit.multipliedBy(PART_WAITS_TIMES);
        List<String> silent = new ArrayList<>();
        List<String> longSilent = new ArrayList<>();
        int trading = 0;
        double tradingWeight = 0;
        double longSilentWeight = 0;
        long longestNanos = 0;
        for (Member member : members) {
            OwnedIndex inner = member.inner();
            Optional<Duration> silence =
                    inner == null ? silences.silenceOf(member.id()) : inner.silence.asMember(longLimit);
            if (silence.isEmpty()) {
                continue;
            }
            trading++;
            longestNanos = Math.max(longestNanos, silence.get().toNanos());
            tradingWeight += member.weight();
            if (silence.get().compareTo(limit) >= 0) {
                silent.add(member.id());
            }
            if (silence.get().compareTo(longLimit) >= 0) {
                longSilent.add(member.id());
                longSilentWeight += member.weight();
            }
        }
        // An inner index that turns stale counts as silent for long at once.
        calm = index.inner.isEmpty()
                ? new Calm(asOf.inputs().batch(), asOf.nowNanos() + longLimit.toNanos() - longestNanos)
                : null;
        if (silent.size() == trading) {
            return silent;
        }
        return longSilentWeight >= PART_OF_WEIGHT * tradingWeight ? longSilent : List.of();
    }

    /** To an index on this one, a stale level is no tick at all. */
    private Optional<Duration> asMember(Duration whenStale) {
        return givesLevels ? Optional.of(current == null ? Duration.ZERO : whenStale) : Optional.empty();
    }

    private void turnTo(List<String> silent, long nanos) {
        if (silent.isEmpty() && current == null) {
            return;
        }
        Instant time = TickSeries.instant(nanos);
        StatusRow.Silence next = silent.isEmpty()
                ? null
                : new StatusRow.Silence(
                        current == null ? time : current.since(),
                        Shortlist.of(silent, LISTED).items());
        if ((next == null) != (current == null)) {
            unsent.add(new Staleness(index.definition.id(), time, next != null));
        }
        if (!Objects.equals(next, current)) {
            current = next;
            index.tracker.touch();
        }
    }
}
