package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.indexwerk.contracts.results.IndexUpdate;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.records.CloseRow;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StateRow;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.shards.Claim;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

/** One transaction's worth of a lane's results. What belongs to a shard that is lost is left out. */
final class Commit {

    final List<Part> parts = new ArrayList<>();
    final Map<Integer, List<byte[]>> liveEntries = new HashMap<>();
    private final long batch;
    private final List<Instrument> instruments;
    private final IntradayLevels replayed;

    /** One index's. */
    static final class Part {
        final String index;
        final Claim claim;
        List<CloseRow> closes = List.of();
        List<StateRow> states = List.of();
        List<byte[]> restatedParts = List.of();

        @Nullable
        StatusRow status;

        @Nullable
        IndexUpdate update;

        @Nullable
        StateRow liveState;

        @Nullable
        LocalDate rewoundTo;

        @Nullable
        Impact owed;

        boolean dropsLiveState;
        boolean followed;

        Part(String index, Claim claim) {
            this.index = index;
            this.claim = claim;
        }
    }

    Commit(long batch, List<Instrument> instruments, IntradayLevels replayed) {
        this.batch = batch;
        this.instruments = instruments;
        this.replayed = replayed;
    }

    void write(List<Claim> claims, CalculationParts to) {
        boolean written = parts.isEmpty() && liveEntries.isEmpty() && instruments.isEmpty() && replayed.size() == 0;
        while (!written) {
            List<Claim> held = claims.stream().filter(claim -> !claim.isLost()).toList();
            Set<Claim> kept = Set.copyOf(held);
            parts.removeIf(part -> !kept.contains(part.claim));
            liveEntries.keySet().retainAll(held.stream().map(Claim::shard).toList());
            List<byte[]> results = results();
            written = held.isEmpty()
                    || to.shards.fenced(held, () -> {
                        save(to.records);
                        results.forEach(message -> to.results.append(StreamName.RESULTS, message));
                        to.levels.append(liveEntries);
                    });
        }
        if (!liveEntries.isEmpty()) {
            to.levels.send();
        }
    }

    private List<byte[]> results() {
        List<byte[]> messages = new ArrayList<>(all(part -> part.restatedParts));
        List<IndexUpdate> updates = present(part -> part.update);
        if (!messages.isEmpty() || !updates.isEmpty() || !instruments.isEmpty() || replayed.size() > 0) {
            messages.add(ResultsCodec.encode(new Results(batch, updates, instruments, replayed, null)));
        }
        return messages;
    }

    private void save(Records records) {
        records.dropStatesAfter(byIndex(part -> part.rewoundTo));
        records.saveStates(all(part -> part.states));
        records.dropLiveStates(present(part -> part.dropsLiveState ? part.index : null));
        records.saveLiveStates(present(part -> part.liveState));
        records.saveCloses(all(part -> part.closes));
        records.saveStatuses(present(part -> part.status));
        records.saveOwed(byIndex(part -> part.owed), Set.copyOf(present(part -> part.followed ? part.index : null)));
    }

    private <T> List<T> all(Function<Part, List<T>> rows) {
        return parts.stream().flatMap(part -> rows.apply(part).stream()).toList();
    }

    private <T> List<T> present(Function<Part, @Nullable T> value) {
        return parts.stream()
                .flatMap(part -> Optional.ofNullable(value.apply(part)).stream())
                .toList();
    }

    private <T> Map<String, T> byIndex(Function<Part, @Nullable T> value) {
        Map<String, T> values = new HashMap<>();
        parts.forEach(part -> Optional.ofNullable(value.apply(part)).ifPresent(found -> values.put(part.index, found)));
        return values;
    }
}
