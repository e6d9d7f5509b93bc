package org.indexwerk.marketdata.corrections;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.indexwerk.contracts.corrections.FactChange;
import org.indexwerk.contracts.facts.CorrectedTick;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.contracts.facts.TickCorrections;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.Problem;
import org.indexwerk.marketdata.ticks.TickArchive;
import org.jspecify.annotations.Nullable;

/**
 * What a correction does to ticks. A tick is known by its instrument, its stamp and its position within that stamp,
 * where loaded ticks come before live ones.
 */
final class TickEdits {
    final List<CorrectedTick> live = new ArrayList<>();
    final List<FactChange> changes = new ArrayList<>();
    final Map<String, TickSeries> removed = new HashMap<>();

    /** The loaded ticks to hold against what is left: new ones, and what remains of each stamp that is removed. */
    final Map<String, TickSeries> offered = new HashMap<>();

    private final KnownFacts known;
    private final TickArchive archive;
    private final List<Problem> problems;

    TickEdits(KnownFacts known, TickArchive archive, List<Problem> problems) {
        this.known = known;
        this.archive = archive;
        this.problems = problems;
    }

    /** With {@code whole}, the loaded ticks up to the last of {@code sent} that it lacks are withdrawn. */
    void edit(String id, TickSeries sent, List<Withdrawal> withdrawals, boolean whole) {
        TickSeries loaded = known.facts().ticks().getOrDefault(id, TickSeries.EMPTY);
        TickSeries covered =
                sent.size() == 0 ? TickSeries.EMPTY : loaded.before(sent.epochNanosAt(sent.size() - 1) + 1);
        if (withdrawals.isEmpty() && sent.equals(covered)) {
            return;
        }
        boolean complete = whole && !Omissions.isExcerpt(sent.size(), covered.size());
        Map<Long, List<Withdrawal>> asked = withdrawals.stream()
                .collect(Collectors.groupingBy(withdrawal -> TickSeries.epochNanos(Instant.parse(withdrawal.date()))));
        long[] stamps = Stream.of(
                        stamps(sent),
                        stamps(complete ? covered : TickSeries.EMPTY),
                        asked.keySet().stream().mapToLong(Long::longValue))
                .flatMapToLong(some -> some)
                .sorted()
                .distinct()
                .toArray();
        Map<Long, List<TickArchive.LiveTick>> archived = archive.at(
                id,
                LongStream.of(stamps)
                        .filter(stamp -> asked.containsKey(stamp)
                                || at(sent, stamp).size() > at(loaded, stamp).size())
                        .toArray(),
                known.tickCorrections());
        TickSeries.Builder gone = new TickSeries.Builder();
        TickSeries.Builder kept = new TickSeries.Builder();
        for (long stamp : stamps) {
            Stamp ticks = new Stamp(id, stamp, loaded, archived.getOrDefault(stamp, List.of()));
            ticks.replace(at(sent, stamp), complete && stamp <= sent.epochNanosAt(sent.size() - 1));
            asked.getOrDefault(stamp, List.of()).forEach(ticks::withdraw);
            ticks.writeTo(gone, kept);
        }
        removed.put(id, gone.build());
        offered.put(id, kept.build());
    }

    static List<Double> at(TickSeries ticks, long stamp) {
        List<Double> prices = new ArrayList<>(1);
        for (int i = ticks.ceiling(stamp); i < ticks.size() && ticks.epochNanosAt(i) == stamp; i++) {
            prices.add(ticks.priceAt(i));
        }
        return prices;
    }

    static LongStream stamps(TickSeries ticks) {
        return IntStream.range(0, ticks.size()).mapToLong(ticks::epochNanosAt);
    }

    /** The ticks of one stamp, as they are and as they are to be. */
    private final class Stamp {
        private final String id;
        private final long nanos;
        private final int firstLoaded;
        private final int loadedCount;
        private final List<TickArchive.LiveTick> archived;
        private final List<Double> before;
        private final List<@Nullable Double> after;
        private int sentCount;

        Stamp(String id, long nanos, TickSeries loaded, List<TickArchive.LiveTick> archived) {
            this.id = id;
            this.nanos = nanos;
            this.archived = archived;
            firstLoaded = loaded.ceiling(nanos);
            before = at(loaded, nanos);
            loadedCount = before.size();
            archived.forEach(tick -> before.add(tick.price()));
            after = new ArrayList<>(before);
        }

        void replace(List<Double> sent, boolean complete) {
            sentCount = sent.size();
            if (!archived.isEmpty() && sent.size() > before.size()) {
                problems.add(
                        new Problem(
                                "ticks",
                                0,
                                id + " has " + before.size() + " tick(s) at " + TickSeries.instant(nanos)
                                        + ", and no more can be added to a stamp of the live feed. Give the others another time."));
                return;
            }
            for (int i = 0; i < sent.size(); i++) {
                if (i < after.size()) {
                    after.set(i, sent.get(i));
                } else {
                    after.add(sent.get(i));
                }
            }
            for (int i = sent.size(); complete && i < loadedCount; i++) {
                after.set(i, null);
            }
        }

        void withdraw(Withdrawal withdrawal) {
            List<FactKey> keys =
                    IntStream.range(0, before.size()).mapToObj(this::key).toList();
            withdrawal.among(keys, problems).ifPresent(key -> {
                if (keys.indexOf(key) < sentCount) {
                    problems.add(Drafting.bothSentAndWithdrawn(withdrawal, key));
                }
                after.set(keys.indexOf(key), null);
            });
        }

        void writeTo(TickSeries.Builder gone, TickSeries.Builder kept) {
            if (!before.subList(0, loadedCount).equals(after.subList(0, loadedCount))) {
                before.subList(0, loadedCount).forEach(price -> gone.add(nanos, price));
            }
            for (int i = 0; i < after.size(); i++) {
                Double old = i < before.size() ? before.get(i) : null;
                Double price = after.get(i);
                TickArchive.LiveTick tick = i >= loadedCount && old != null ? archived.get(i - loadedCount) : null;
                if (tick == null && price != null) {
                    kept.add(nanos, price);
                }
                if (Objects.equals(old, price) || (old == null && changes.size() >= Drafting.LISTED_ADDITIONS)) {
                    continue;
                }
                changes.add(FactChanges.of(key(i), old, price, old == null ? null : acceptedIn(i, tick)));
                if (tick != null) {
                    live.add(new CorrectedTick(tick.entry(), tick.position(), id, nanos, tick.price(), price));
                }
            }
        }

        private @Nullable Long acceptedIn(int position, TickArchive.@Nullable LiveTick tick) {
            return (tick == null
                            ? known.origin(FactRef.tick(id, firstLoaded + (long) position))
                                    .map(Provenance::batch)
                            : known.tickCorrections()
                                    .of(tick.entry(), tick.position())
                                    .map(TickCorrections.Version::batch))
                    .orElse(null);
        }

        private FactKey key(int position) {
            return new FactKey(FactKind.TICK, id, TickSeries.instant(nanos).toString(), Integer.toString(position + 1));
        }
    }
}
