package org.indexwerk.formats.export;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.definitions.DecisionWriter;
import org.indexwerk.formats.results.CleanTables;
import org.indexwerk.formats.sources.FileKind;

/** Writes facts as a book that reads back to the same facts. */
public final class BookWriter {
    /** Keeps each file well below the size that the reader takes. */
    static final int ROWS_A_FILE = 2_000_000;

    private static final Pattern HARMLESS_NAME =
            Pattern.compile("(?i)(?!README$|NOTES$|LICEN[CS]E$|LIESMICH$)[A-Z0-9][\\w-]*");

    private final Facts facts;
    private final FileSink files;
    private final Set<String> paths = new HashSet<>();

    // The reader would otherwise have to guess what 1.002 means, and whether the closes are as traded.
    private final StringBuilder settings = new StringBuilder("""
            "*.csv": {decimal: point, delimiter: comma}
            "prices/*.csv": {decimal: point, delimiter: comma, adjusted: none}
            """);

    private BookWriter(Facts facts, FileSink files) {
        this.facts = facts;
        this.files = files;
    }

    /**
     * @param definitions YAML by id
     * @param calendars the dates that are not built in, by calendar
     */
    public static void write(
            Facts facts,
            Map<String, String> definitions,
            Map<String, Map<LocalDate, Session>> calendars,
            FileSink files)
            throws IOException {
        BookWriter book = new BookWriter(facts, files);
        for (Map.Entry<String, String> definition : new TreeMap<>(definitions).entrySet()) {
            book.text(book.pathFor("indices", definition.getKey(), ".yaml"), definition.getValue());
        }
        for (FileKind kind : FileKind.values()) {
            book.write(kind, calendars);
        }
        List<Decision> decisions =
                facts.decisions().values().stream().flatMap(List::stream).toList();
        for (Map.Entry<String, String> file : DecisionWriter.files(decisions).entrySet()) {
            book.text(file.getKey(), file.getValue());
        }
        book.text("sources.yaml", book.settings.toString());
    }

    private void write(FileKind kind, Map<String, Map<LocalDate, Session>> calendars) throws IOException {
        switch (kind) {
            case INSTRUMENTS -> rows(kind, facts.instruments().values());
            case ACTIONS -> rows(kind, facts.actions().values());
            case WITHHOLDING -> rows(kind, facts.withholding().values());
            case DISRUPTIONS -> rows(kind, facts.disruptions().values());
            // It is written even if empty: an export without it is one of the release that had no doubts.
            case CONFIRMATIONS -> CleanTables.write(kind, facts, Map.of(), files.next(kind.label() + ".csv"));
            case PRICES -> series(kind, SeriesKind.CLOSES, SeriesKind.VOLUMES);
            case RATES -> series(kind, SeriesKind.RATES);
            case FX -> series(kind, SeriesKind.FX);
            case FORWARDS -> series(kind, SeriesKind.FORWARDS);
            case SECOND_PRICES -> series(kind, SeriesKind.SECOND_CLOSES);
            case SECOND_RATES -> series(kind, SeriesKind.SECOND_RATES);
            case SECOND_FX -> series(kind, SeriesKind.SECOND_FX);
            case CHECKS -> rows(kind, facts.checks());
            case SHARES -> series(kind, SeriesKind.SHARES, SeriesKind.FREE_FLOATS);
            case DATA -> tables(kind, SeriesKind.FIELDS);
            case WEIGHTS -> tables(kind, SeriesKind.WEIGHTS);
            case TICKS -> ticks();
            case CALENDARS -> calendars(calendars);
        }
    }

    private void rows(FileKind kind, Collection<?> rows) throws IOException {
        if (!rows.isEmpty()) {
            CleanTables.write(kind, facts, Map.of(), files.next(kind.label() + ".csv"));
        }
    }

    /** {@code columns} are the kinds of series that stand side by side in such a file. */
    private void series(FileKind kind, SeriesKind... columns) throws IOException {
        Set<String> ids = new TreeSet<>();
        Stream.of(columns).forEach(column -> ids.addAll(facts.series(column).keySet()));
        List<Facts.Builder> parts = new ArrayList<>();
        int rows = ROWS_A_FILE;
        for (String id : ids) {
            if (rows >= ROWS_A_FILE) {
                parts.add(Facts.builder(Calendars.NONE));
                rows = 0;
            }
            for (SeriesKind column : columns) {
                Optional.ofNullable(facts.series(column).get(id))
                        .ifPresent(values -> parts.get(parts.size() - 1).series(column, id, values));
            }
            rows += facts.series(columns[0], id).size();
        }
        // A book whose indices read prices must have a file of them.
        if (parts.isEmpty() && kind == FileKind.PRICES) {
            parts.add(Facts.builder(Calendars.NONE));
        }
        for (int i = 0; i < parts.size(); i++) {
            String path = String.format(Locale.ROOT, "%s/part-%03d.csv", kind.label(), i + 1);
            CleanTables.write(kind, parts.get(i).build(), Map.of(), files.next(path));
        }
    }

    /** A table's texts and its numbers get a file each, so that the reader need not guess which a column holds. */
    private void tables(FileKind kind, SeriesKind series) throws IOException {
        Map<String, Facts.Builder> parts = new TreeMap<>();
        facts.series(series).forEach((id, values) -> {
            Map<String, Map<LocalDate, Double>> byFile = new HashMap<>();
            for (int i = 0; i < values.size(); i++) {
                byFile.computeIfAbsent(
                                FieldTexts.isText(values.valueAt(i)) ? "texts" : "numbers", unused -> new HashMap<>())
                        .put(values.dateAt(i), values.valueAt(i));
            }
            byFile.forEach((name, byDate) -> parts.computeIfAbsent(
                            kind.label() + "/" + SeriesKind.tableOf(id) + "/" + name + ".csv",
                            unused -> Facts.builder(Calendars.NONE))
                    .series(series, id, Series.of(byDate)));
        });
        for (Map.Entry<String, Facts.Builder> part : parts.entrySet()) {
            facts.series(SeriesKind.TEXTS)
                    .forEach((text, code) -> part.getValue().series(SeriesKind.TEXTS, text, code));
            CleanTables.write(kind, part.getValue().build(), Map.of(), files.next(part.getKey()));
        }
    }

    private void ticks() throws IOException {
        TickFiles out = TickFiles.history(files);
        for (Map.Entry<String, TickSeries> series : new TreeMap<>(facts.ticks()).entrySet()) {
            TickSeries ticks = series.getValue();
            for (int i = 0; i < ticks.size(); i++) {
                out.add(series.getKey(), ticks.epochNanosAt(i), ticks.priceAt(i));
            }
        }
        out.flush();
    }

    private void calendars(Map<String, Map<LocalDate, Session>> calendars) throws IOException {
        for (Map.Entry<String, Map<LocalDate, Session>> calendar : new TreeMap<>(calendars).entrySet()) {
            String name = calendar.getKey();
            String path = pathFor("calendars", name, ".csv");
            if (!path.equals("calendars/" + name + ".csv")) {
                settings.append(path + ": {instrument: '" + name.replace("'", "''") + "'}\n");
            }
            CleanTables.write(
                    FileKind.CALENDARS, facts, Map.of(name, new TreeMap<>(calendar.getValue())), files.next(path));
        }
    }

    /** An id is a user's text. It names its file only if no file system or reader makes anything else of it. */
    private String pathFor(String folder, String id, String ending) {
        String stem = HARMLESS_NAME.matcher(id).matches() ? id : "id_" + id.replaceAll("[^\\w-]", "_");
        String path = folder + "/" + stem + ending;
        for (int copy = 2; !paths.add(path.toUpperCase(Locale.ROOT)); copy++) {
            path = folder + "/" + stem + "-" + copy + ending;
        }
        return path;
    }

    private void text(String path, String text) throws IOException {
        Writer out = files.next(path);
        out.write(text);
        out.flush();
    }
}
