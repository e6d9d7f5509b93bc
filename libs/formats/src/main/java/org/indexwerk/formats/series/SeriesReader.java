package org.indexwerk.formats.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.calendars.ExchangeZones;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.contents.RowsByDate;
import org.indexwerk.formats.downloads.Download;
import org.indexwerk.formats.layouts.FieldColumns;
import org.indexwerk.formats.layouts.ForwardColumns;
import org.indexwerk.formats.layouts.SeriesLayout;
import org.indexwerk.formats.layouts.SeriesNames;
import org.indexwerk.formats.layouts.Units;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.rows.Records;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.table.BarDays;
import org.indexwerk.formats.table.DateColumn;
import org.indexwerk.formats.table.DatedTable;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.table.Heap;
import org.indexwerk.formats.table.NumberColumn;
import org.indexwerk.formats.table.Quantity;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.table.TextColumn;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads one dated table, and parts it into its series. */
final class SeriesReader {
    private final String file;
    private final ValueKind kind;
    private final FileSettings settings;
    private final TableFaults findings;
    private final SeriesFiles files;
    private final Contents contents;
    private final DatedTable table;
    private final SeriesNames names;
    private final SeriesLayout layout;
    private final Map<DateColumn, RowsByDate> orders = new HashMap<>();
    /** The name of the field or of the weights' index, if the file is such a table. */
    private final @Nullable String tableName;

    private SeriesReader(
            @Nullable String tableName,
            String file,
            Source source,
            ValueKind kind,
            FileSettings settings,
            Findings findings,
            SeriesFiles files) {
        this.tableName = tableName;
        this.file = file;
        this.settings = settings;
        this.findings = new TableFaults(findings);
        this.files = files;
        this.contents = files.contents;
        this.table = DatedTable.open(source, settings.hints(), this.findings, contents.ids::isWanted);
        this.kind = kind == ValueKind.SHARES && hasOnlyFreeFloats(table) ? ValueKind.FREE_FLOAT : kind;
        this.names = new SeriesNames(file, this.kind, settings, contents.ids, table.headerLine());
        this.layout = new SeriesLayout(
                table, this.kind, settings, names, contents.ids, kind == ValueKind.FIELD ? tableName : null);
    }

    /** Free floats often come from another source than share counts, and so in a long table of their own. */
    private static boolean hasOnlyFreeFloats(DatedTable table) {
        List<Heading> figures = table.headings().stream()
                .filter(heading -> !table.isDates(heading) && heading.content() == Heading.Content.NUMBERS)
                .filter(heading -> !heading.is(Field.INSTRUMENT))
                .toList();
        return figures.size() == 1
                && figures.get(0).is(Field.FREE_FLOAT)
                && table.stated(Field.SHARES).isEmpty()
                && table.headings().stream().anyMatch(heading -> heading.is(Field.INSTRUMENT));
    }

    /** Only a field and a weights file have a {@code tableName}. */
    static void read(
            @Nullable String tableName,
            String file,
            Source source,
            ValueKind kind,
            FileSettings settings,
            Findings findings,
            SeriesFiles files) {
        SeriesReader reader = new SeriesReader(tableName, file, source, kind, settings, findings, files);
        reader.findings.layout = reader.layout;
        try {
            reader.read();
        } catch (Refusal refusal) {
            if (!reader.findings.excused(refusal.line(), refusal.reason())) {
                throw refusal;
            }
        }
    }

    private void read() {
        List<SeriesColumns> all = new ArrayList<>();
        boolean holdsTexts = kind == ValueKind.FIELD
                && FieldColumns.holdTexts(
                        layout.picks().stream().map(SeriesLayout.Pick::value).toList());
        for (SeriesLayout.Pick pick : layout.picks()) {
            all.add(columnsOf(pick, holdsTexts));
            Heading freeFloat = kind == ValueKind.SHARES ? freeFloatBeside(pick) : null;
            if (freeFloat != null) {
                SeriesColumns counts = all.get(all.size() - 1);
                all.add(new SeriesColumns(
                        ValueKind.FREE_FLOAT,
                        pick,
                        counts.dates(),
                        table.numbersKeepingFaults(freeFloat, Quantity.PERCENT),
                        counts.currency(),
                        null,
                        null,
                        null));
            }
        }
        Units units = new Units(table, layout, kind, settings);
        Heading instrument = layout.instrument();
        TextColumn instruments = instrument == null ? null : table.texts(instrument);
        Heading base = layout.base();
        TextColumn bases = base == null ? null : table.texts(base);
        TextColumn tenors = table.headings().stream()
                .filter(heading -> kind == ValueKind.FORWARD && ForwardColumns.isTenors(heading))
                .findFirst()
                .map(table::texts)
                .orElse(null);
        describe(all.get(0));
        noteColumnsLeftOut();
        int errorsBefore = contents.report.errorCount();
        table.load();
        if (findings.spoilt) {
            return;
        }
        if (bases != null && instruments != null) {
            instruments = bases.followedBy(instruments, table.size());
        } else if (bases != null) {
            requireOneBase(bases);
        }
        if (table.size() == 0 && contents.report.errorCount() == errorsBefore) {
            findings.note(0, "The file has a header and no data.");
        }
        Map<DateColumn, long[]> instants = new HashMap<>();
        all.stream().map(SeriesColumns::dates).distinct().forEach(dates -> {
            if (kind == ValueKind.TICK) {
                instants.put(dates, dates.instants(table));
            } else {
                dates.localise(table);
            }
        });
        for (SeriesColumns columns : all) {
            if (tenors != null) {
                ForwardColumns.keepOneMonth(tenors, columns.values().values(), table);
            }
            if (columns.kind() == ValueKind.FREE_FLOAT) {
                // Beside share counts, the file's unit is theirs.
                Units.settleFreeFloats(columns.values(), table, kind == ValueKind.SHARES ? null : settings.unit());
            } else {
                units.apply(columns.pick(), columns.values(), instruments, names);
            }
            take(columns, instruments, instants.get(columns.dates()));
        }
    }

    private void take(SeriesColumns columns, @Nullable TextColumn instruments, long @Nullable [] instants) {
        SeriesIntake intake = new SeriesIntake(file, columns.kind(), columns, instants, files);
        String id = columns.pick().id();
        if (instruments != null) {
            rowsByInstrument(instruments, columns.values()).forEach((each, rows) -> {
                int[] days = columns.dates().days();
                boolean settled = settleDays(each, columns, days, Arrays.stream(rows));
                intake.take(inTable(each), new RowsByDate(rows, days, table), settled);
            });
        } else if (id != null) {
            takeColumn(id, columns, intake);
        }
        intake.reportOtherFaults();
        columns.values().release();
    }

    private @Nullable Heading freeFloatBeside(SeriesLayout.Pick pick) {
        Heading found = layout.beside(pick, Field.FREE_FLOAT);
        for (Heading other : found == null ? pick.beside() : List.<Heading>of()) {
            if (other.key().contains("float") || Words.distance(other.key(), "freefloat") <= 2) {
                findings.note(
                        table.headerLine(),
                        "The column " + Words.quote(other.name())
                                + " is ignored. If it is the free float in percent, name it 'free_float'.");
            }
        }
        return found;
    }

    private String inTable(String id) {
        return tableName == null ? id : SeriesKind.idIn(tableName, id);
    }

    private void takeColumn(String id, SeriesColumns columns, SeriesIntake intake) {
        DateColumn dates = columns.dates();
        int[] days = dates.days();
        boolean settled = true;
        if (dates.hasTimes() && kind != ValueKind.TICK) {
            // In a wide table each column has its own rows, which its own exchange has stamped.
            double[] values = columns.values().values();
            days = days.clone();
            settled = settleDays(
                    id, columns, days, IntStream.range(0, table.size()).filter(row -> !Double.isNaN(values[row])));
        }
        intake.take(
                inTable(id),
                Arrays.equals(days, dates.days())
                        ? orders.computeIfAbsent(
                                dates, key -> new RowsByDate(RowsByDate.upTo(table.size()), key.days(), table))
                        : new RowsByDate(RowsByDate.upTo(table.size()), days, table),
                settled);
    }

    /** Whether the rows now have their trading days. */
    private boolean settleDays(String id, SeriesColumns columns, int[] days, IntStream rows) {
        if (!columns.dates().hasTimes() || kind == ValueKind.TICK) {
            return true;
        }
        String exchange = contents.ids.exchangeOf(id);
        BarDays.Market market = new BarDays.Market(ExchangeZones.of(exchange), kind.isOfPairs());
        BarDays.Ambiguity doubt = columns.dates().settleDays(days, rows, market).orElse(null);
        if (doubt != null) {
            contents.faults.add(
                    kind,
                    id,
                    null,
                    new Place(file, table.lineAt(doubt.row())),
                    () -> "The dates of " + id + " are ambiguous: " + doubt.cause() + ". " + doubt.remedy());
        }
        return doubt == null;
    }

    private void requireOneBase(TextColumn bases) {
        for (int row = 1; row < table.size(); row++) {
            if (!bases.at(row).equalsIgnoreCase(bases.at(0))) {
                throw new Refusal(
                        table.lineAt(row),
                        "The base currency changes from " + Words.quote(bases.at(0)) + " to "
                                + Words.quote(bases.at(row)) + ". Give each base a file of its own.");
            }
        }
    }

    private SeriesColumns columnsOf(SeriesLayout.Pick pick, boolean holdsTexts) {
        noteNames(pick);
        DateColumn dates = kind == ValueKind.TICK ? times(pick) : table.dates(pick.date());
        NumberColumn values = table.numbersKeepingFaults(pick.value(), kind.quantity);
        if (holdsTexts || (kind == ValueKind.FIELD && FieldColumns.isHeadedText(pick.value()))) {
            values.takeTextsAs(contents.textCodes::codeOf, FieldColumns.isHeadedText(pick.value()));
        }
        Heading currency = kind == ValueKind.CLOSE || kind == ValueKind.TICK ? layout.currency(pick) : null;
        StatedCurrency stated = StatedCurrency.of(pick, values, currency == null ? null : table.texts(currency));
        if (kind != ValueKind.CLOSE) {
            return new SeriesColumns(kind, pick, dates, values, stated, null, null, null);
        }
        Heading volume = layout.beside(pick, Field.VOLUME);
        Problem misspelt = null;
        for (Heading other : volume == null ? pick.beside() : List.<Heading>of()) {
            if (!other.isKnown() && Words.distance(other.key(), Field.VOLUME.label()) == 1) {
                misspelt = new Problem(
                        file,
                        table.headerLine(),
                        Words.quote(other.name())
                                + " is no column of this file. If it is the volume, name it 'volume'.");
            }
        }
        boolean bare = pick.beside().isEmpty() && settings.adjusted() == null;
        return new SeriesColumns(
                kind,
                pick,
                dates,
                values,
                stated,
                volume == null ? null : table.numbersKeepingFaults(volume, Quantity.COUNT),
                misspelt,
                bare ? null : new Download(file, table, layout, pick, settings));
    }

    /** A tick's time stands in the date's column, in one beside it, or in full in a second one. */
    private DateColumn times(SeriesLayout.Pick pick) {
        Heading date = pick.date();
        Heading time = null;
        List<Heading> stated = table.stated(Field.TIME);
        for (Heading other : stated.isEmpty() ? table.headings() : stated) {
            boolean named = !stated.isEmpty() || other.is(Field.TIME) || other.is(Field.DATE);
            if (named
                    && other.index() != date.index()
                    && other.example().contains(":")
                    && !date.example().contains(":")) {
                time = other.content() == Heading.Content.DATES ? null : other;
                date = time == null ? other : date;
            }
        }
        DateColumn dates = table.dates(date);
        dates.keepTimes(time);
        return dates;
    }

    private Map<String, int[]> rowsByInstrument(TextColumn instruments, NumberColumn values) {
        List<String> texts = instruments.texts();
        boolean onlyOne = texts.stream().map(Words::upper).distinct().count() == 1
                && !texts.get(0).isEmpty()
                && !Objects.requireNonNull(layout.instrument()).key().equals(Field.INSTRUMENT.label());
        // India's exchanges write the segment, such as EQ, under 'Series'.
        boolean segment = kind == ValueKind.CLOSE
                && Objects.requireNonNull(layout.instrument()).key().equals("series");
        Map<String, Integer> groups = new LinkedHashMap<>();
        int[] groupByCode = new int[texts.size()];
        Arrays.fill(groupByCode, -1);
        int[] sizes = new int[texts.size()];
        for (int row = 0; row < table.size(); row++) {
            int code = instruments.codeAt(row);
            String text = texts.get(code);
            if (groupByCode[code] < 0 && (settings.instrument() != null || !Records.isNoId(text))) {
                if (kind == ValueKind.FORWARD) {
                    ForwardColumns.requireOutright(settings.renamed(text), table.lineAt(row));
                }
                String id = onlyOne || settings.instrument() != null
                        ? names.ofOnly(segment && !names.isWanted(text) ? "" : text, layout.isSureOfIds())
                        : names.of(text, table.lineAt(row));
                groupByCode[code] = groups.computeIfAbsent(id, key -> groups.size());
                if (onlyOne && !id.equalsIgnoreCase(text)) {
                    findings.detected("instrument", id + ", which the file calls " + text);
                }
            }
            if (groupByCode[code] >= 0) {
                sizes[groupByCode[code]]++;
            } else if (!Double.isNaN(values.values()[row])) {
                findings.error(
                        table.lineAt(row),
                        "The row has a " + kind.noun + " but no instrument. Add it, or remove the row.");
            }
        }
        Heap.reserve(4L * table.size() + 400L * groups.size());
        int[][] rows = new int[groups.size()][];
        Map<String, int[]> rowsById = new LinkedHashMap<>();
        groups.forEach((id, group) -> {
            rows[group] = new int[sizes[group]];
            rowsById.put(id, rows[group]);
        });
        for (int row = table.size() - 1; row >= 0; row--) {
            int group = groupByCode[instruments.codeAt(row)];
            if (group >= 0) {
                rows[group][--sizes[group]] = row;
            }
        }
        return rowsById;
    }

    private void noteNames(SeriesLayout.Pick pick) {
        String id = pick.id();
        if (layout.picks().size() > 1 || id == null || tableName != null) {
            return;
        }
        String alias = pick.own().isEmpty() ? null : names.aliasOf(pick.own(), id, contents.wholeBook);
        if (alias != null) {
            files.store(kind).alias(alias, id);
            contents.faults.alias(id, alias);
        }
        findings.detected("instrument", alias == null ? id : id + ", also answering to " + alias);
    }

    /** Notes the columns of numbers that are not read. If an index then lacks values, the note shows where they are. */
    private void noteColumnsLeftOut() {
        for (Heading heading : layout.leftOut()) {
            findings.note(
                    table.headerLine(),
                    heading.labels().isEmpty()
                            ? "The numbers in " + heading.describe()
                                    + " have no heading, and are ignored. Name the column."
                            : "The numbers in " + heading.describe() + " are not read as a series. If they are one, "
                                    + (kind.isOfPairs() ? "name its pair" : "name it in instruments.csv")
                                    + ", or give it an id with the setting 'rename'.");
        }
    }

    private void describe(SeriesColumns first) {
        findings.detected("layout", layout.label());
        Map<String, @Nullable Heading> headings = new LinkedHashMap<>();
        headings.put("date", first.pick().date());
        headings.put("instrument", layout.instrument());
        headings.put(
                kind.fields().get(0).label(),
                first.pick().beside().isEmpty() ? null : first.pick().value());
        for (Field field :
                kind == ValueKind.CLOSE ? List.of(Field.VOLUME, Field.DIVIDEND, Field.SPLIT) : List.<Field>of()) {
            headings.put(field.label(), layout.beside(first.pick(), field));
        }
        StringJoiner text = new StringJoiner(", ");
        headings.forEach((field, heading) -> {
            if (heading != null) {
                text.add(field + " = " + (heading.name().isEmpty() ? heading.describe() : heading.name()));
            }
        });
        findings.detected("columns", text.toString());
        Download download = first.download();
        if (download != null && download.mayBeAdjusted()) {
            FileSettings.Adjusted stated = settings.adjusted();
            findings.detected("adjusted", stated == null ? download.publisher.adjustment : stated.words);
        }
    }

    /** A fault of the table as a whole is no error if its headings show that no index reads any of its series. */
    private final class TableFaults implements Findings {
        private final Findings ofFile;

        @Nullable
        SeriesLayout layout;

        boolean spoilt;

        TableFaults(Findings ofFile) {
            this.ofFile = ofFile;
        }

        boolean excused(int line, String message) {
            if (layout == null
                    || layout.picks().stream()
                            .anyMatch(pick -> pick.id() == null || contents.faults.isRead(kind, pick.id()))) {
                return false;
            }
            spoilt = true;
            String id = Objects.requireNonNull(layout.picks().get(0).id());
            contents.faults.add(kind, id, null, new Place(file, line), () -> message);
            return true;
        }

        @Override
        public void error(int line, String message) {
            if (!excused(line, message)) {
                ofFile.error(line, message);
            }
        }

        @Override
        public void note(int line, String message) {
            ofFile.note(line, message);
        }

        @Override
        public void detected(String aspect, String value) {
            ofFile.detected(aspect, value);
        }
    }
}
