package org.indexwerk.formats.contents;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.table.Heap;
import org.jspecify.annotations.Nullable;

/** The series of one kind, gathered from all files, with the file and line of every value. */
public final class SeriesStore {
    private final ValueKind kind;
    private final DoubleFunction<String> written;
    private final Map<String, Values> byId = new TreeMap<>();
    private final Map<String, Set<String>> idsByAlias = new HashMap<>();
    private final Set<String> aliases = new HashSet<>();

    /** One series. Its arrays may be shared with others until it grows. */
    private static final class Values {
        final Stretches files = new Stretches();
        int[] days = new int[0];
        int[] lines = new int[0];
        double[] values = new double[0];
        /** By position, where the value stood before sorting; none if nothing was sorted. */
        int @Nullable [] arrivals;

        int size;

        Place placeAt(int position) {
            int arrival = arrivals == null ? position : arrivals[position];
            return new Place(files.fileAt(arrival), lines[arrival]);
        }
    }

    /** {@code written} words a value for a message. */
    SeriesStore(ValueKind kind, DoubleFunction<String> written) {
        this.kind = kind;
        this.written = written;
    }

    /** Takes over the values of the rows. NaN is no value. */
    public void add(String id, String file, RowsByDate rows, double[] values) {
        int count = 0;
        for (int i = 0; i < rows.days.length; i++) {
            count += Double.isNaN(values[i]) ? 0 : 1;
        }
        if (count == 0) {
            return;
        }
        Values series = byId.computeIfAbsent(id, key -> new Values());
        series.files.start(series.size, file);
        if (series.size == 0 && count == rows.days.length) {
            series.days = rows.days;
            series.lines = rows.lines;
            series.values = values;
            series.size = count;
            return;
        }
        if (series.size + count > series.days.length) {
            int capacity = Math.max(series.size + count, series.size + series.size / 2);
            Heap.reserve(16L * capacity);
            series.days = Arrays.copyOf(series.days, capacity);
            series.lines = Arrays.copyOf(series.lines, capacity);
            series.values = Arrays.copyOf(series.values, capacity);
        }
        for (int i = 0; i < rows.days.length; i++) {
            if (!Double.isNaN(values[i])) {
                series.days[series.size] = rows.days[i];
                series.lines[series.size] = rows.lines[i];
                series.values[series.size++] = values[i];
            }
        }
    }

    Set<String> ids() {
        return byId.keySet();
    }

    /** Gives the series' values as they have come, before repeats are settled. */
    void forEach(String id, BiConsumer<LocalDate, Double> action) {
        Values series = byId.get(id);
        for (int i = 0; series != null && i < series.size; i++) {
            action.accept(LocalDate.ofEpochDay(series.days[i]), series.values[i]);
        }
    }

    /**
     * Makes a series available under a second name, unless that name gets values of its own or another series claims it
     * too.
     */
    public void alias(String alias, String id) {
        idsByAlias.computeIfAbsent(alias, key -> new HashSet<>()).add(id);
    }

    /** Settles repeats and conflicts, and gives the series by id. */
    public Map<String, Series> finish(Faults faults, boolean withAliases) {
        Map<String, Series> finished = new TreeMap<>();
        for (Map.Entry<String, Values> entry : byId.entrySet()) {
            Values series = entry.getValue();
            if (!ascends(series)) {
                merge(entry.getKey(), series, faults);
            }
            if (series.size > 0) {
                finished.put(entry.getKey(), Series.wrap(series.days, series.values, series.size));
            }
        }
        for (Map.Entry<String, Set<String>> alias : idsByAlias.entrySet()) {
            String id = alias.getValue().iterator().next();
            if (withAliases
                    && alias.getValue().size() == 1
                    && !byId.containsKey(alias.getKey())
                    && finished.containsKey(id)
                    && !aliases.contains(id)) {
                aliases.add(alias.getKey());
                byId.put(alias.getKey(), byId.get(id));
                finished.put(alias.getKey(), finished.get(id));
            }
        }
        return finished;
    }

    public Optional<Place> placeOf(String id, @Nullable LocalDate date) {
        Values series = byId.get(id);
        if (series == null || date == null) {
            return Optional.empty();
        }
        int position = Arrays.binarySearch(series.days, 0, series.size, Series.epochDay(date));
        return position < 0 ? Optional.empty() : Optional.of(series.placeAt(position));
    }

    private static boolean ascends(Values series) {
        for (int i = 1; i < series.size; i++) {
            if (series.days[i] <= series.days[i - 1]) {
                return false;
            }
        }
        return true;
    }

    private void merge(String id, Values series, Faults faults) {
        Heap.reserve(24L * series.size);
        int[] arrivals = RowsByDate.upTo(series.size);
        RowsByDate.sortByDay(arrivals, series.days);
        int[] days = new int[series.size];
        double[] values = new double[series.size];
        int size = 0;
        int next = 0;
        while (next < series.size) {
            int first = arrivals[next++];
            boolean agreed = true;
            for (; next < series.size && series.days[arrivals[next]] == series.days[first]; next++) {
                if (series.values[arrivals[next]] != series.values[first]) {
                    conflict(id, series, first, arrivals[next], faults);
                    agreed = false;
                }
            }
            if (agreed) {
                days[size] = series.days[first];
                values[size] = series.values[first];
                arrivals[size++] = first;
            }
        }
        series.days = days;
        series.values = values;
        series.arrivals = arrivals;
        series.size = size;
    }

    private void conflict(String id, Values series, int first, int second, Faults faults) {
        Place place = series.placeAt(first);
        Place other = series.placeAt(second);
        LocalDate date = LocalDate.ofEpochDay(series.days[first]);
        String advice = kind != ValueKind.CLOSE
                ? ""
                : place.file().equals(other.file())
                        ? " Prices during the day belong in ticks/."
                        : " If one file is adjusted for splits, use the other.";
        faults.add(
                kind,
                id,
                date,
                place,
                () -> "The " + kind.noun + " of " + id + " on " + date + " is " + written.apply(series.values[first])
                        + ", but " + other + " says " + written.apply(series.values[second]) + ". Remove one of them."
                        + advice);
    }
}
