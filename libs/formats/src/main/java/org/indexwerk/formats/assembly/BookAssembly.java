package org.indexwerk.formats.assembly;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.actions.Notifications;
import org.indexwerk.formats.calendars.BuiltInCalendars;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.contents.Faults;
import org.indexwerk.formats.definitions.DecisionReader;
import org.indexwerk.formats.definitions.DefinitionFile;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.names.Ids;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.rows.ActionRows;
import org.indexwerk.formats.rows.CheckRows;
import org.indexwerk.formats.rows.Records;
import org.indexwerk.formats.rows.ReferenceRows;
import org.indexwerk.formats.series.NamedTables;
import org.indexwerk.formats.series.SeriesFiles;
import org.indexwerk.formats.sources.BookFiles;
import org.indexwerk.formats.sources.DecisionFiles;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.sources.FileNames;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.sources.Sources;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.RecordTable;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;

/** Reads a book's files in the order in which they explain each other: definitions, instruments, actions, then series. */
public final class BookAssembly {
    private static final List<FileKind> ORDER = List.of(
            FileKind.ACTIONS,
            FileKind.CALENDARS,
            FileKind.WITHHOLDING,
            FileKind.DISRUPTIONS,
            FileKind.CONFIRMATIONS,
            FileKind.CHECKS,
            FileKind.WEIGHTS,
            FileKind.PRICES,
            FileKind.RATES,
            FileKind.FX,
            FileKind.FORWARDS,
            FileKind.DATA,
            FileKind.SHARES,
            FileKind.TICKS,
            FileKind.SECOND_PRICES,
            FileKind.SECOND_RATES,
            FileKind.SECOND_FX);

    public final Contents contents;
    final Sources sources = new Sources();
    private final Report report;
    private final SeriesFiles series;
    private final SeriesFiles secondSeries;
    private final NamedTables namedTables;
    private final List<Map.Entry<Instrument, Place>> instrumentRows = new ArrayList<>();

    public BookAssembly(Report report, boolean wholeBook) {
        this.report = report;
        this.contents = new Contents(report, wholeBook);
        this.series = new SeriesFiles(contents, false);
        this.secondSeries = new SeriesFiles(contents, true);
        this.namedTables = new NamedTables(series);
    }

    /** Reads what follows as an addition to these. */
    public BookAssembly knowing(Facts facts, Collection<IndexDefinition> definitions) {
        contents.known = facts;
        contents.knownDefinitions = definitions;
        contents.ids.know(facts, definitions);
        contents.notifications.know(facts);
        facts.actions().values().forEach(actions -> actions.forEach(contents.actions::know));
        return this;
    }

    public Book read(SortedMap<String, Source> files) {
        Map<FileKind, Map<String, Source>> tables = new EnumMap<>(FileKind.class);
        List<DefinitionFile> definitions = new ArrayList<>();
        Map<String, Source> decisions = new TreeMap<>();
        files.forEach((path, source) -> {
            Optional<FileKind> kind = FileKind.of(path);
            if (Sources.isSettingsFile(path)) {
                sources.read(path, source, report);
            } else if (DecisionFiles.includes(path)) {
                decisions.put(path, source);
            } else if (BookFiles.isDefinition(path)) {
                report.reading(path, findings -> DefinitionReader.read(path, BookFiles.yaml(source), report)
                        .ifPresent(definitions::add));
            } else if (kind.isPresent()) {
                tables.computeIfAbsent(kind.get(), key -> new TreeMap<>()).put(path, source);
            } else {
                report.error(
                        new Place(path, 0),
                        "A book has no such file. Name it as a book does, such as prices/V.csv or actions.csv.");
            }
        });
        contents.hasFaultyDefinition = definitions.size()
                < files.keySet().stream().filter(BookFiles::isDefinition).count();
        contents.export = sources.areOfAnExport(files.keySet());
        for (DefinitionFile file : definitions) {
            contents.ids.index(file.definition());
            file.variants().forEach(contents.ids::index);
            file.references().forEach(reference -> contents.ids.propose(reference.text()));
        }
        tables.getOrDefault(FileKind.INSTRUMENTS, Map.of())
                .forEach((path, source) -> readTable(FileKind.INSTRUMENTS, path, source, sources.of(path)));
        settleInstruments();
        settleDefinitions(definitions);
        decisions.forEach((path, source) -> report.reading(
                path,
                findings -> DecisionReader.read(path, BookFiles.yaml(source), contents.ids, report, contents::add)));
        for (FileKind kind : ORDER) {
            tables.getOrDefault(kind, Map.of()).forEach((path, source) -> {
                FileSettings settings = sources.of(path);
                readTable(
                        kind,
                        path,
                        source,
                        contents.export && kind == FileKind.WITHHOLDING ? settings.inPercent() : settings);
            });
            if (kind == FileKind.ACTIONS) {
                contents.notifications.statedActions().forEach(contents.actions::knowUnlessListed);
            } else if (kind == FileKind.WEIGHTS) {
                contents.forgetDemand();
            } else if (kind == FileKind.PRICES) {
                finishPrices();
                if (tables.containsKey(FileKind.SECOND_PRICES)) {
                    contents.actions.knowDownloaded();
                }
            }
        }
        if (contents.wholeBook || (contents.upload && !definitions.isEmpty())) {
            sources.checkUnused(report, files.keySet());
        }
        return finish(true);
    }

    void readTable(FileKind kind, String file, Source source, FileSettings settings) {
        Ids ids = contents.ids;
        report.reading(file, findings -> {
            BiConsumer<RecordTable.Fields, Consumer<Records>> records =
                    (fields, reader) -> Records.read(file, source, fields, settings, findings, reader);
            BiConsumer<String, Problem> ofInstrument = (id, problem) -> contents.faults.add(
                    kind == FileKind.ACTIONS ? Faults.Row.ACTION : Faults.Row.INSTRUMENT,
                    id,
                    problem.place(),
                    problem.message());
            switch (kind) {
                case PRICES -> series.read(file, source, ValueKind.CLOSE, settings, findings);
                case RATES -> series.read(file, source, ValueKind.RATE, settings, findings);
                case FX -> series.read(file, source, ValueKind.FX, settings, findings);
                case FORWARDS -> series.read(file, source, ValueKind.FORWARD, settings, findings);
                case SECOND_PRICES -> secondSeries.read(file, source, ValueKind.CLOSE, settings, findings);
                case SECOND_RATES -> secondSeries.read(file, source, ValueKind.RATE, settings, findings);
                case SECOND_FX -> secondSeries.read(file, source, ValueKind.FX, settings, findings);
                case CHECKS ->
                    records.accept(CheckRows.FIELDS, row -> contents.add(CheckRows.read(row, ids), row.place()));
                case DATA, WEIGHTS -> namedTables.read(kind, file, source, settings, findings);
                case SHARES -> series.read(file, source, ValueKind.SHARES, settings, findings);
                case TICKS -> series.read(file, source, ValueKind.TICK, settings, findings);
                case INSTRUMENTS ->
                    Records.read(
                            file,
                            source,
                            ReferenceRows.INSTRUMENTS,
                            settings,
                            findings,
                            row -> instrumentRows.add(Map.entry(ReferenceRows.instrument(row, ids), row.place())),
                            ofInstrument);
                case ACTIONS -> {
                    if (Notifications.isFin(file, source)) {
                        contents.notifications.read(
                                file, source, contents.instruments.values().values(), findings);
                    } else {
                        Records.read(
                                file,
                                source,
                                ActionRows.FIELDS,
                                settings,
                                findings,
                                row -> contents.actions.addListed(ActionRows.read(row, ids), row.place()),
                                ofInstrument);
                    }
                }
                case WITHHOLDING ->
                    records.accept(
                            ReferenceRows.WITHHOLDING,
                            row -> contents.add(ReferenceRows.withholding(row, ids), row.place()));
                case DISRUPTIONS ->
                    records.accept(
                            ReferenceRows.DISRUPTIONS,
                            row -> contents.add(ReferenceRows.disruption(row, ids), row.place()));
                case CONFIRMATIONS ->
                    records.accept(
                            ReferenceRows.CONFIRMATIONS,
                            row -> contents.add(ReferenceRows.confirmation(row, ids), row.place()));
                case CALENDARS -> {
                    String name = calendarName(file, settings);
                    contents.calendar(name);
                    records.accept(
                            ReferenceRows.CALENDAR,
                            row -> contents.add(
                                    name,
                                    row.required(row.date(Field.DATE), Field.DATE),
                                    ReferenceRows.session(row),
                                    row.place()));
                }
            }
        });
    }

    private static String calendarName(String file, FileSettings settings) {
        String name = Codes.calendar(Objects.requireNonNullElse(settings.instrument(), FileNames.stem(file)));
        if (Codes.faultOfId(name) != null || name.equals(TradingCalendar.WEEKDAYS.name()) || name.equals("INPUTS")) {
            throw new Refusal(
                    0,
                    "A calendar cannot be named " + Words.quote(name)
                            + ". Give the file another name, and write that in the definitions.");
        }
        return name;
    }

    /** Ids get their spelling once all the rows that propose one have been read. */
    void settleInstruments() {
        for (Map.Entry<Instrument, Place> row : instrumentRows) {
            contents.ids.propose(row.getKey().id());
            if (row.getKey().root() != null) {
                contents.ids.propose(row.getKey().root());
            }
        }
        instrumentRows.forEach(row -> contents.add(ReferenceRows.respelt(row.getKey(), contents.ids), row.getValue()));
        instrumentRows.forEach(row -> contents.ids
                .faultOfTicker(row.getKey(), instrumentRows.stream().map(Map.Entry::getKey))
                .ifPresent(fault -> report.error(row.getValue(), fault)));
        contents.instruments.values().values().stream()
                .sorted(Comparator.comparing(Instrument::validFrom, Comparator.nullsFirst(Comparator.naturalOrder())))
                .forEach(contents.ids::instrument);
    }

    private void settleDefinitions(List<DefinitionFile> files) {
        Map<String, DefinitionFile> byId = new HashMap<>();
        List<DefinitionFile> all = new ArrayList<>();
        for (DefinitionFile written : files) {
            String text = written.respelt(contents.ids::spell);
            DefinitionFile file = text.equals(written.text())
                    ? written
                    : DefinitionReader.read(written.file(), text, report).orElse(written);
            all.addAll(file.withVariants());
        }
        for (DefinitionFile file : all) {
            DefinitionFile earlier =
                    byId.putIfAbsent(Words.upper(file.definition().id()), file);
            if (earlier == null) {
                contents.definitions.put(file.definition().id(), file);
            } else if (!earlier.definition().equals(file.definition())) {
                report.error(
                        file.placeOf("id"),
                        "The id " + file.definition().id() + " is also that of " + earlier.placeOf("id")
                                + ". Give each index its own.");
            }
        }
    }

    /** Takes the closes that have waited for the other price files. */
    private void finishPrices() {
        series.downloads.finish();
        contents.forgetDemand();
    }

    /** The book, or a {@link BookException} if anything was refused. {@code inBook} is false for a file by itself. */
    Book finish(boolean inBook) {
        Map<String, Map<LocalDate, Session>> calendarDates = contents.calendarDates();
        Facts.Builder builder = Facts.builder(BuiltInCalendars.all().overriddenBy(calendarDates));
        finishPrices();
        secondSeries.downloads.finish();
        report.reading("the book", findings -> addSeriesTo(builder, inBook));
        report.throwIfRefused();
        contents.addRowsTo(builder);
        // The messages in a part of a book are reconciled with its actions later, by the service that knows the rest.
        Facts facts = contents.notifications.addedTo(builder, contents.wholeBook || !inBook);
        series.downloads.check(facts);
        if (contents.wholeBook) {
            CrossChecks.note(facts, contents);
        }
        if ((contents.wholeBook || contents.upload) && !contents.export) {
            CrossChecks.noteIdleChecks(facts, contents);
            LostFacts.refuse(facts, contents);
        }
        report.throwIfRefused();
        Map<String, String> texts = new TreeMap<>();
        List<IndexDefinition> read = new ArrayList<>();
        contents.definitions.forEach((id, file) -> {
            texts.put(id, file.text());
            read.add(file.definition());
        });
        return new Book(read, texts, facts, calendarDates, contents, report.notes(), contents.ids::spell);
    }

    private void addSeriesTo(Facts.Builder builder, boolean inBook) {
        Map<ValueKind, Map<String, Series>> finished = new EnumMap<>(ValueKind.class);
        for (ValueKind kind : ValueKind.values()) {
            finished.put(kind, contents.series(kind).finish(contents.faults, inBook));
        }
        finished.put(
                ValueKind.WEIGHT,
                namedTables.checkedWeights(
                        finished.getOrDefault(ValueKind.WEIGHT, Map.of()),
                        finished.getOrDefault(ValueKind.CLOSE, Map.of())));
        finished.forEach((kind, byId) -> Optional.ofNullable(kind.series)
                .ifPresent(stored -> byId.forEach((id, values) -> builder.series(stored, id, values))));
        contents.textCodes.texts().forEach((text, code) -> builder.series(SeriesKind.TEXTS, text, code));
        contents.ticks.finish().forEach(builder::ticks);
        for (ValueKind kind : List.of(ValueKind.CLOSE, ValueKind.RATE, ValueKind.FX)) {
            SeriesKind second = Objects.requireNonNull(kind.series).second().orElseThrow();
            Map<String, Series> either =
                    new HashMap<>(contents.series(kind, true).finish(contents.faults, inBook));
            either.forEach((id, values) -> builder.series(second, id, values));
            either.putAll(finished.getOrDefault(kind, Map.of()));
            finished.put(kind, either);
        }
        contents.faults.settle(finished);
    }
}
