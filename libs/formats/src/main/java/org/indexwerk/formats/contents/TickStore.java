package org.indexwerk.formats.contents;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.table.Heap;
import org.jspecify.annotations.Nullable;

/** The ticks of all files. Those that share a stamp keep the order of their files' names and of their lines. */
public final class TickStore {
    private final Map<String, Ticks> byId = new TreeMap<>();

    private static final class Ticks {
        final Stretches files = new Stretches();
        long[] nanos = new long[0];
        double[] prices = new double[0];
        int[] lines = new int[0];
        /** By position, where the tick stood before sorting; none if nothing was sorted. */
        int @Nullable [] arrivals;

        int size;
    }

    public void add(String id, String file, RowsByDate rows, long[] nanosByRow, double[] prices) {
        // Rows of one instant may have different local dates, so the file's own order is restored.
        int[] order = RowsByDate.upTo(prices.length);
        RowsByDate.sortByDay(order, rows.rows);
        Ticks ticks = null;
        for (int i : order) {
            if (Double.isNaN(prices[i])) {
                continue;
            }
            if (ticks == null) {
                ticks = byId.computeIfAbsent(id, key -> new Ticks());
                ticks.files.start(ticks.size, file);
                makeRoom(ticks, prices.length);
            }
            ticks.nanos[ticks.size] = nanosByRow[rows.rows[i]];
            ticks.lines[ticks.size] = rows.lines[i];
            ticks.prices[ticks.size++] = prices[i];
        }
    }

    private static void makeRoom(Ticks ticks, int more) {
        if (ticks.size + more > ticks.prices.length) {
            int capacity = Math.max(ticks.size + more, ticks.size + ticks.size / 2);
            Heap.reserve(20L * capacity);
            ticks.nanos = Arrays.copyOf(ticks.nanos, capacity);
            ticks.prices = Arrays.copyOf(ticks.prices, capacity);
            ticks.lines = Arrays.copyOf(ticks.lines, capacity);
        }
    }

    public Map<String, TickSeries> finish() {
        Map<String, TickSeries> finished = new TreeMap<>();
        byId.forEach((id, ticks) -> {
            for (int i = 1; i < ticks.size; i++) {
                if (ticks.nanos[i] < ticks.nanos[i - 1]) {
                    sort(ticks);
                    break;
                }
            }
            finished.put(id, TickSeries.wrap(ticks.nanos, ticks.prices, ticks.size));
        });
        return finished;
    }

    /** A stable sort on plain arrays: each tick takes the next free place among those of its stamp. */
    private static void sort(Ticks ticks) {
        Heap.reserve(24L * ticks.size);
        long[] nanos = Arrays.copyOf(ticks.nanos, ticks.size);
        Arrays.sort(nanos);
        double[] prices = new double[ticks.size];
        TickSeries sorted = TickSeries.wrap(nanos, prices);
        int[] taken = new int[ticks.size];
        int[] arrivals = new int[ticks.size];
        for (int arrival = 0; arrival < ticks.size; arrival++) {
            int first = sorted.ceiling(ticks.nanos[arrival]);
            int position = first + taken[first]++;
            prices[position] = ticks.prices[arrival];
            arrivals[position] = arrival;
        }
        ticks.nanos = nanos;
        ticks.prices = prices;
        ticks.arrivals = arrivals;
    }

    Optional<Place> placeOf(String id, long position) {
        Ticks ticks = byId.get(id);
        if (ticks == null || position < 0 || position >= ticks.size) {
            return Optional.empty();
        }
        int arrival = ticks.arrivals == null ? (int) position : ticks.arrivals[(int) position];
        return Optional.of(new Place(ticks.files.fileAt(arrival), ticks.lines[arrival]));
    }
}
