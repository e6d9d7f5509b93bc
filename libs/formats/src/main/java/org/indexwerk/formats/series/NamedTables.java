package org.indexwerk.formats.series;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.sources.FileNames;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.table.Heap;
import org.indexwerk.formats.table.Hints;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;

/** Reads the tables that a book names itself: the fields in {@code data/}, and the clients' weights in {@code weights/}. */
public final class NamedTables {
    private static final String CASH = "CASH";
    private static final Set<String> TOTALS = Words.setOf("total sum summe gesamt gesamtergebnis grandtotal");
    /** Weights that were rounded to four decimals miss 100 by about this much. They are used as they stand, scaled. */
    private static final double WEIGHTS_TOLERANCE = 0.01;

    /** What a weight takes while the dates are checked. */
    private static final long BYTES_A_WEIGHT = 170;

    private final SeriesFiles files;
    private final Contents contents;
    private final Map<String, Hints> hintsByFile = new HashMap<>();

    public NamedTables(SeriesFiles files) {
        this.files = files;
        this.contents = files.contents;
    }

    public void read(FileKind kind, String file, Source source, FileSettings settings, Findings findings) {
        // A file that is inspected may be named by any path. Its settings know the one within its book.
        String path = settings.hints().file();
        String written = FileKind.of(path).isPresent() ? FileKind.tableAt(path) : FileNames.stem(file);
        String name = kind == FileKind.DATA ? written.toLowerCase(Locale.ROOT) : contents.ids.spell(written);
        // Folders of these names may hold anything, such as the downloads that a book was made from.
        if (!contents.definitions.isEmpty()
                && !contents.export
                && !contents.demand().readsTable(kind, name)) {
            findings.note(
                    0,
                    "This is ignored, since no index reads "
                            + (kind == FileKind.DATA ? "a field named " + name : "weights under the id " + name) + ".");
            return;
        }
        if (!Inputs.isTableName(name)) {
            throw new Refusal(
                    0,
                    Words.quote(name) + " cannot name a table. Name the file with letters, digits, - and _, after its "
                            + (kind == FileKind.DATA ? "field." : "index."));
        }
        hintsByFile.put(file, settings.hints());
        SeriesReader.read(
                name,
                file,
                source,
                kind == FileKind.DATA ? ValueKind.FIELD : ValueKind.WEIGHT,
                settings,
                findings,
                files);
    }

    /**
     * Refuses the dates whose weights do not sum to 100, and the unknown instruments. A date's weights are a whole. So an
     * instrument that was accepted for the date and is now left out gets the weight 0, which contradicts the accepted one.
     */
    public Map<String, Series> checkedWeights(Map<String, Series> weights, Map<String, Series> closes) {
        Heap.reserve(BYTES_A_WEIGHT
                * weights.values().stream().mapToLong(Series::size).sum());
        Map<Map.Entry<String, LocalDate>, Map<String, Double>> days = new LinkedHashMap<>();
        Set<String> faultyFiles = contents.report.faultyFiles();
        weights.forEach((id, series) -> {
            String instrument = SeriesKind.instrumentOf(id);
            boolean known =
                    instrument.equals(CASH) || closes.containsKey(instrument) || contents.ids.isWanted(instrument);
            if (!known && isTotal(instrument, series)) {
                return;
            }
            for (int i = 0; i < series.size(); i++) {
                days.computeIfAbsent(Map.entry(SeriesKind.tableOf(id), series.dateAt(i)), unused -> new TreeMap<>())
                        .put(id, series.valueAt(i));
            }
            if ((contents.wholeBook || contents.upload)
                    && !contents.export
                    && (!known || contents.ids.isIndex(instrument))) {
                contents.report.error(
                        placeOf(id, series.dateAt(0)),
                        known
                                ? instrument
                                        + " is an index, and a weights file names instruments. Use fixed weights for a basket of indices."
                                : "There is no instrument " + instrument
                                        + ". Correct the id, or add its closes or its row in instruments.csv.");
            }
        });
        Map<String, Map<LocalDate, Double>> whole = new TreeMap<>();
        days.forEach((day, byId) -> {
            checkSum(day.getKey(), day.getValue(), byId, faultyFiles);
            contents.known.series(SeriesKind.WEIGHTS).forEach((id, accepted) -> {
                if (SeriesKind.tableOf(id).equals(day.getKey()) && accepted.find(day.getValue()) >= 0) {
                    byId.putIfAbsent(id, 0.0);
                }
            });
            byId.forEach((id, weight) ->
                    whole.computeIfAbsent(id, unused -> new HashMap<>()).put(day.getValue(), weight));
        });
        Map<String, Series> checked = new TreeMap<>();
        whole.forEach((id, byDate) -> checked.put(id, Series.of(byDate)));
        return checked;
    }

    /** A spreadsheet's row or column of sums. SUM is a ticker too, so only one that is always 100 counts. */
    private static boolean isTotal(String instrument, Series weights) {
        return TOTALS.contains(Words.key(instrument))
                && IntStream.range(0, weights.size()).allMatch(i -> isWhole(weights.valueAt(i)));
    }

    private static boolean isWhole(double percent) {
        return Math.abs(percent - 100) <= WEIGHTS_TOLERANCE + 1e-9;
    }

    private void checkSum(String index, LocalDate date, Map<String, Double> byId, Set<String> faultyFiles) {
        double sum = byId.values().stream().mapToDouble(Double::doubleValue).sum();
        if (isWhole(sum) || contents.export) {
            return;
        }
        Place first = byId.keySet().stream()
                .map(id -> placeOf(id, date))
                .min(Comparator.comparingInt(Place::line))
                .orElseThrow();
        // A weight that could not be read has its own message, and is missing from the sum.
        if (faultyFiles.contains(first.file())) {
            return;
        }
        Hints hints = hintsByFile.get(first.file());

        contents.report.error(
                first,
                "The weights of " + index + " for " + date + " sum to " + Numbers.text(sum)
                        + (hints != null && isWhole(100 * sum)
                                ? ", as fractions do. Write 60 for 60%. " + hints.offer("unit: fraction")
                                : ". Make them sum to 100: they are in percent, and the instrument CASH takes what is not invested."));
    }

    private Place placeOf(String id, LocalDate date) {
        return contents.series(ValueKind.WEIGHT).placeOf(id, date).orElseThrow();
    }
}
