package org.indexwerk.formats.rows;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.layouts.Units;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.table.BarDays;
import org.indexwerk.formats.table.DateColumn;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.table.Heap;
import org.indexwerk.formats.table.NumberColumn;
import org.indexwerk.formats.table.Quantity;
import org.indexwerk.formats.table.RecordTable;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.table.TextColumn;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The rows of a table with fixed columns. A cell that cannot be right throws an {@link InvalidValueException}. */
public final class Records {
    private static final Set<Field> DATES =
            Set.of(Field.DATE, Field.EX_DATE, Field.VALID_FROM, Field.LAST_TRADING_DAY, Field.UNTIL);
    private static final Set<Field> NUMBERS =
            Set.of(Field.AMOUNT, Field.NEW, Field.OLD, Field.PRICE, Field.DISADVANTAGE);
    private static final Set<Field> PERCENTS =
            Set.of(Field.PERCENT, Field.LOWEST_STEP, Field.HIGHEST_STEP, Field.TOLERANCE);
    private static final int BYTES_A_RECORD = 600;

    private final String file;
    private final FileSettings settings;
    private final RecordTable table;
    private final Findings findings;
    private final Map<Field, DateColumn> dates = new EnumMap<>(Field.class);
    private final Map<Field, NumberColumn> numbers = new EnumMap<>(Field.class);
    private final Map<Field, TextColumn> texts = new EnumMap<>(Field.class);
    private int row;

    private Records(String file, FileSettings settings, RecordTable table, Findings findings) {
        this.findings = findings;
        this.file = file;
        this.settings = settings;
        this.table = table;
        for (Field field : Field.values()) {
            Heading heading = table.heading(field);
            if (heading == null) {
                continue;
            }
            if (DATES.contains(field)) {
                dates.put(field, table.dates(heading));
            } else if (NUMBERS.contains(field) || PERCENTS.contains(field)) {
                numbers.put(
                        field, table.numbers(heading, PERCENTS.contains(field) ? Quantity.PERCENT : Quantity.MONEY));
            } else {
                texts.put(field, table.texts(heading));
            }
        }
    }

    /** Calls {@code reader} on each row of the file, and reports what it throws at the row's line. */
    public static void read(
            String file,
            Source source,
            RecordTable.Fields fields,
            FileSettings settings,
            Findings findings,
            Consumer<Records> reader) {
        read(file, source, fields, settings, findings, reader, null);
    }

    /** The same, but {@code ofInstrument} is told of the faults in rows that name their instrument. */
    public static void read(
            String file,
            Source source,
            RecordTable.Fields fields,
            FileSettings settings,
            Findings findings,
            Consumer<Records> reader,
            @Nullable BiConsumer<String, Problem> ofInstrument) {
        FaultyLines faulty = new FaultyLines(findings);
        RecordTable table = RecordTable.open(source, fields, settings.hints(), faulty);
        Records records = new Records(file, settings, table, findings);
        try {
            faulty.holding = ofInstrument != null;
            table.load();
            records.settle();
            Heap.reserve((long) BYTES_A_RECORD * table.size());
            for (; records.row < table.size(); records.row++) {
                int line = records.place().line();
                try {
                    if (!faulty.lines.contains(line)) {
                        reader.accept(records);
                    }
                } catch (InvalidValueException e) {
                    faulty.error(line, String.valueOf(e.getMessage()));
                }
                String id = settings.renamed(records.raw(Field.INSTRUMENT));
                if (ofInstrument != null && !isNoId(id) && faulty.held.containsKey(line)) {
                    faulty.held
                            .remove(line)
                            .forEach(message -> ofInstrument.accept(id, new Problem(file, line, message)));
                }
            }
        } finally {
            faulty.held.forEach((line, messages) -> messages.forEach(message -> findings.error(line, message)));
        }
    }

    /** Gives the rows their days, and the percentages their unit. */
    private void settle() {
        for (DateColumn column : dates.values()) {
            column.localise(table);
            column.settleDays(column.days(), IntStream.range(0, table.size()), BarDays.Market.UNKNOWN)
                    .ifPresent(doubt -> {
                        throw new Refusal(
                                table.lineAt(doubt.row()),
                                "The dates are ambiguous: " + doubt.cause() + ". " + doubt.remedy());
                    });
        }
        NumberColumn percents = numbers.get(Field.PERCENT);
        if (percents != null) {
            Units.settleWithholding(percents, table, settings);
        }
    }

    /** Whether the cell of an id is empty. NA and NAN are tickers. */
    public static boolean isNoId(String text) {
        return text.isEmpty()
                || (RecordTable.isNoValue(text)
                        && (!text.chars().allMatch(Character::isLetter) || text.equals("null")));
    }

    void note(String message) {
        findings.note(table.lineAt(row), message);
    }

    public Place place() {
        return new Place(file, table.lineAt(row));
    }

    /** The cell's text, unless it says that there is none. */
    @Nullable
    String text(Field field) {
        String text = raw(field);
        // In a column of texts, words such as 'closed' or 'NC' mean something. Only markers such as N/A mean no value.
        boolean none = RecordTable.isNoValue(text)
                && (Words.key(text).length() != 1)
                && !text.matches("(?i)closed|.*holiday|feiertag|n[cdsv]|k[aw]|nat|nil");
        return none ? null : text;
    }

    String raw(Field field) {
        TextColumn column = texts.get(field);
        return column == null ? "" : column.at(row);
    }

    /** An id as the file's setting renames it. */
    @Nullable
    String id(Field field) {
        String text = raw(field);
        return isNoId(text) ? null : Scalars.id(settings.renamed(text));
    }

    public @Nullable LocalDate date(Field field) {
        DateColumn column = dates.get(field);
        return column == null ? null : column.at(row);
    }

    @Nullable
    Double number(Field field) {
        NumberColumn column = numbers.get(field);
        return column == null || Double.isNaN(column.values()[row]) ? null : Double.valueOf(column.values()[row]);
    }

    /** The currency that a number's own cell names, as a code or a sign. */
    @Nullable
    String currencySign(Field field) {
        NumberColumn column = numbers.get(field);
        Heading heading = table.heading(field);
        String sign = column == null ? null : column.currencyAt(row);
        return sign != null || heading == null ? sign : heading.currency();
    }

    @Nullable
    String currency() {
        String text = text(Field.CURRENCY);
        return text == null
                ? null
                : valid(
                        Codes.currency(text),
                        Field.CURRENCY,
                        "is no currency. Write three letters, such as EUR, or the code of a minor unit, such as GBX for pence.");
    }

    /** NA is Namibia. */
    @Nullable
    String country(Field field) {
        String text = raw(field);
        return (text.length() != 2 && text(field) == null) || text.equals("--")
                ? null
                : valid(Codes.country(text), field, "is no country. Write its two letters, such as DE.");
    }

    /** The constant whose name or synonym the cell holds. */
    <E extends Enum<E>> E choice(Field field, E[] constants, Map<String, E> synonyms) {
        String text = raw(field);
        List<String> labels = new ArrayList<>();
        for (E constant : constants) {
            if (Words.key(constant.name()).equals(Words.key(text))) {
                return constant;
            }
            labels.add(constant.name().toLowerCase(Locale.ROOT));
        }
        required(text.isEmpty() ? null : text, field);
        E synonym = synonyms.get(Words.key(text));
        String noun = field == Field.OF ? "kind of series" : field.label();
        return synonym != null ? synonym : valid(null, field, "is no " + noun + ". " + Words.hint(text, labels));
    }

    public <T> T required(@Nullable T value, Field field) {
        if (value == null) {
            throw new InvalidValueException(
                    field.label(), "The row has no '" + field.label() + "'. Add it, or remove the row.");
        }
        return value;
    }

    private <T> T valid(@Nullable T value, Field field, String fault) {
        if (value == null) {
            throw new InvalidValueException(field.label(), Words.quote(raw(field)) + " " + fault);
        }
        return value;
    }

    /** Remembers the lines with a cell that could not be read, so that it is not also reported as missing. */
    private static final class FaultyLines implements Findings {
        private static final int MOST_HELD = 10_000;

        /** By line, the faults that wait to be told whose row they are in. */
        final Map<Integer, List<String>> held = new TreeMap<>();

        boolean holding;
        final Set<Integer> lines = new HashSet<>();
        private final Findings findings;

        FaultyLines(Findings findings) {
            this.findings = findings;
        }

        @Override
        public void error(int line, String message) {
            lines.add(line);
            if (holding && held.size() < MOST_HELD) {
                held.computeIfAbsent(line, key -> new ArrayList<>(1)).add(message);
            } else {
                findings.error(line, message);
            }
        }

        @Override
        public void note(int line, String message) {
            findings.note(line, message);
        }

        @Override
        public void detected(String aspect, String value) {
            findings.detected(aspect, value);
        }
    }
}
