package org.indexwerk.contracts.facts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The newest version of each live tick that has been corrected. Whoever reads the archive lays it over the entries. */
public final class TickCorrections {
    public static final TickCorrections NONE = new TickCorrections(Map.of());

    private final Map<Long, Map<Integer, Version>> byEntry;

    /** A tick as one batch has left it. */
    public record Version(CorrectedTick tick, long batch) {}

    private TickCorrections(Map<Long, Map<Integer, Version>> byEntry) {
        this.byEntry = byEntry;
    }

    TickCorrections with(List<CorrectedTick> ticks, long batch) {
        if (ticks.isEmpty()) {
            return this;
        }
        Map<Long, Map<Integer, Version>> all = new HashMap<>();
        byEntry.forEach((entry, versions) -> all.put(entry, new HashMap<>(versions)));
        ticks.forEach(tick -> all.computeIfAbsent(tick.entry(), unused -> new HashMap<>())
                .put(tick.position(), new Version(tick, batch)));
        return new TickCorrections(all);
    }

    public List<Version> all() {
        return byEntry.values().stream()
                .flatMap(versions -> versions.values().stream())
                .toList();
    }

    public Optional<Version> of(long entry, int position) {
        return Optional.ofNullable(byEntry.getOrDefault(entry, Map.of()).get(position));
    }

    /** The entry of that number as it now counts: with the corrected prices, and without the withdrawn ticks. */
    public TickEntry applyTo(long number, TickEntry stored) {
        Map<Integer, Version> versions = byEntry.get(number);
        if (versions == null) {
            return stored;
        }
        TickColumns ticks = stored.ticks();
        TickColumns.Builder corrected = TickColumns.builder();
        for (int i = 0; i < ticks.size(); i++) {
            Version version = versions.get(i);
            Double price = version == null
                    ? Double.valueOf(ticks.priceAt(i))
                    : version.tick().after();
            if (price != null) {
                corrected.add(ticks.instruments().get(ticks.instrumentAt(i)), ticks.nanosAt(i), price);
            }
        }
        return new TickEntry(stored.markNanos(), stored.feed(), stored.afterBatch(), corrected.build());
    }
}
