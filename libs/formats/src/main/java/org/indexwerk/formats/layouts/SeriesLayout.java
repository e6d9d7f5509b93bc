package org.indexwerk.formats.layouts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.formats.names.Ids;
import org.indexwerk.formats.names.Pairs;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.table.DatedTable;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Tells the layout of a dated table (long, wide, or one instrument a file) and picks the columns to read. */
public final class SeriesLayout {
    private static final Set<String> TICKER_COLUMNS =
            Words.setOf("instrument instrumentid ticker symbol tickersymbol ric permno wkn pair");
    private static final Set<String> QUOTES = Words.setOf("open high low bid ask erster hoch tief geld brief");

    /**
     * One column of values, or in a long table the one for all instruments.
     *
     * @param id none in a long table
     * @param own what a single column is called, if that may be a name for it
     * @param beside the other columns of the same instrument
     */
    public record Pick(
            Heading value, Heading date, @Nullable String id, String own, List<Heading> beside) {}

    private final DatedTable table;
    private final ValueKind kind;
    private final FileSettings settings;
    private final SeriesNames names;
    private final ValueColumns valueColumns;
    private final List<Heading> columns;
    private final List<Pick> picks = new ArrayList<>();
    private final List<Heading> leftOut = new ArrayList<>();
    private final @Nullable PairColumns pairColumns;
    private final @Nullable Heading unit;
    private @Nullable Heading instrument;
    private String label = "one instrument";

    /** {@code field} is the name of the field that the table holds, if it holds one. */
    public SeriesLayout(
            DatedTable table,
            ValueKind kind,
            FileSettings settings,
            SeriesNames names,
            Ids ids,
            @Nullable String field) {
        this.table = table;
        this.kind = kind;
        this.settings = settings;
        this.names = names;
        this.valueColumns = new ValueColumns(table, kind, settings, ids);
        this.unit = Stream.concat(
                        table.stated(Field.UNIT).stream(),
                        table.headings().stream()
                                .filter(heading -> Units.isUnit(heading, kind) && !names.isWanted(heading.name())))
                .findFirst()
                .orElse(null);
        List<Heading> all = table.headings().stream()
                .filter(heading -> !table.isDates(heading) && !heading.equals(unit))
                .toList();
        if (isValueStated()) {
            this.columns = all;
        } else if (kind == ValueKind.FORWARD) {
            this.columns = ForwardColumns.outrights(all, names.stem(), table, settings.hints());
        } else {
            this.columns = field == null ? all : FieldColumns.withValueNamed(all, field);
        }
        this.pairColumns = kind.isOfPairs() && settings.instrument() == null
                ? PairColumns.among(columns, table, settings.hints(), names.isFileWanted())
                : null;
        if (pairColumns != null && pairColumns.quote() == null) {
            names.quoteAgainst(Objects.requireNonNullElse(
                    Codes.currency(pairColumns.base().example()),
                    pairColumns.base().example()));
        }
        choose();
    }

    public List<Pick> picks() {
        return picks;
    }

    /** The column that names each row's instrument, in a long table. */
    public @Nullable Heading instrument() {
        return instrument;
    }

    /** The column of base currencies, if the other column or the headings have only the second half of each pair. */
    public @Nullable Heading base() {
        boolean wholePairs = pairColumns != null && pairColumns.quote() == null && instrument != null;
        return pairColumns == null || wholePairs ? null : pairColumns.base();
    }

    /** The column that says how many units each value is for. */
    @Nullable
    Heading unit() {
        return unit;
    }

    /** The columns of numbers that may be series, and are not read. */
    public List<Heading> leftOut() {
        return leftOut;
    }

    /** The column that names the currency of a pick's prices. */
    public @Nullable Heading currency(Pick pick) {
        List<Heading> others = pick.beside().stream()
                .filter(heading -> !heading.is(Field.DIVIDEND_CURRENCY))
                .toList();
        return Stream.concat(
                        valueColumns.best(others, List.of(Field.CURRENCY)).stream(),
                        others.stream()
                                .filter(heading -> heading.key().equals("unit") && Pairs.isBare(heading.example())))
                .filter(heading -> !heading.equals(pick.value()))
                .findFirst()
                .orElse(null);
    }

    /** Whether that column can hold nothing but ids. */
    public boolean isSureOfIds() {
        return instrument != null
                && (TICKER_COLUMNS.contains(instrument.key())
                        || instrument.name().isEmpty()
                        || !table.stated(Field.INSTRUMENT).isEmpty());
    }

    public String label() {
        return label;
    }

    /** The column for a field among those of a pick's instrument. */
    public @Nullable Heading beside(Pick pick, Field field) {
        List<Heading> found = valueColumns.best(pick.beside(), List.of(field));
        return found.isEmpty() || found.get(0).equals(pick.value()) ? null : found.get(0);
    }

    private boolean isValueStated() {
        return kind.fields().stream().anyMatch(settings.hints().columns()::containsKey);
    }

    /** A field's file may list each instrument's price beside a figure whose heading is unknown. */
    private boolean isPriceBesideAField(Heading value) {
        return kind == ValueKind.FIELD
                && instrument != null
                && !value.is(Field.VALUE)
                && columns.stream()
                        .anyMatch(heading ->
                                !heading.equals(value) && !heading.equals(instrument) && mayBeSeries(heading));
    }

    private void choose() {
        List<Heading> values = valueColumns.valuesAmong(columns);
        boolean stated = isValueStated();
        instrument =
                pairColumns != null && pairColumns.quote() != null ? pairColumns.quote() : instrumentColumn(values);

        if (!stated && instrument == null && !values.isEmpty() && isTickerAmongOthers(values.get(0))) {
            values = List.of();
        }
        if (instrument == null && chooseByOwner(values)) {
            return;
        }
        if (!values.isEmpty()) {
            if (!stated && isPriceBesideAField(values.get(0))) {
                throw noValueColumn();
            }
            only(
                    valueColumns.single(values, names.stem()),
                    instrument == null ? table.ownerOf(values.get(0)) : "",
                    false);
            // Under a vague heading such as 'Value' there may be just one more series of a wide table.
            if (!stated
                    && instrument == null
                    && !names.isFileWanted()
                    && values.get(0).rank(Field.CLOSE) >= 2 * Field.CLOSE.rankOf("last")) {
                leaveOut(heading -> !heading.isKnown());
            }
            return;
        }
        List<Heading> unknown = columns.stream()
                .filter(heading -> !heading.equals(instrument) && mayBeSeries(heading))
                .toList();
        if (kind.isOfPairs() && unknown.stream().anyMatch(heading -> names.pairOf(heading.name()) != null)) {
            // Publishers list an index of the currency, or the base itself, among the pairs.
            unknown = unknown.stream().filter(this::mayBePair).toList();
        }
        boolean anyWanted = unknown.stream().anyMatch(heading -> names.isWanted(nameOf(heading)));
        boolean quotes = hasQuotesBeside(unknown);
        if (unknown.isEmpty() || (quotes && !anyWanted) || (instrument != null && unknown.size() > 1 && !anyWanted)) {
            throw noValueColumn();
        }
        if (!anyWanted
                && instrument == null
                && kind.fields().contains(Field.ADJUSTED_CLOSE)
                && unknown.stream().allMatch(heading -> ValueColumns.currencyOf(heading) != null)) {
            only(valueColumns.single(unknown, names.stem()), "", false);
        } else if (unknown.size() == 1) {
            only(unknown.get(0), nameOf(unknown.get(0)), true);
            leaveOut(heading -> instrument == null && !heading.name().isEmpty() && !names.isFileWanted());
        } else if ((names.isFileWanted() && !anyWanted && !kind.isOfPairs())
                || settings.instrument() != null
                || unknown.get(0).name().isEmpty()) {
            throw noValueColumn();
        } else {
            instrument = null;
            label = "wide, a column an instrument";
            for (Heading heading : unknown) {
                picks.add(new Pick(
                        heading, table.dateOf(heading), names.of(nameOf(heading), table.headerLine()), "", List.of()));
            }
            leaveOut(heading -> true);
        }
    }

    private boolean hasQuotesBeside(List<Heading> series) {
        return columns.stream().anyMatch(heading -> QUOTES.contains(heading.key()) && !series.contains(heading));
    }

    private boolean mayBePair(Heading heading) {
        boolean ownBase = pairColumns != null
                && heading.name().equalsIgnoreCase(pairColumns.base().example());
        return names.pairOf(heading.name()) != null || (Codes.isLetters(heading.name(), 3) && !ownBase);
    }

    /** Keeps the columns of numbers that no pick reads, and that fit the test, for a note. */
    private void leaveOut(Predicate<Heading> suspect) {
        Set<Integer> read = picks.stream().map(pick -> pick.value().index()).collect(Collectors.toSet());
        for (Heading heading : columns) {
            if (heading.content() == Heading.Content.NUMBERS
                    && heading.index() > table.date().index()
                    && !read.contains(heading.index())
                    && suspect.test(heading)) {
                leftOut.add(heading);
            }
        }
    }

    private void only(Heading value, String own, boolean answersToBoth) {
        if (instrument != null) {
            label = "long, a row an instrument and date";
            picks.add(new Pick(value, table.date(), null, "", columns));
        } else {
            picks.add(new Pick(value, table.date(), names.ofOnly(own, false), answersToBoth ? own : "", columns));
        }
    }

    /** Several fields for each of several instruments, named in two rows of the header or in headings such as {@code V.Close}. */
    private boolean chooseByOwner(List<Heading> values) {
        Map<String, List<Heading>> byOwner = new LinkedHashMap<>();
        boolean compounds = values.isEmpty() || areTickers(values);
        for (Heading heading : columns) {
            String owner = table.ownerOf(heading);
            Heading field = heading;
            if (compounds) {
                Optional<CompoundHeading> compound = CompoundHeading.of(heading.name(), names::isWanted);
                owner = compound.map(CompoundHeading::owner).orElse("");
                field = compound.isPresent() ? heading.named(compound.get().field()) : heading;
            }
            if (!owner.isEmpty()) {
                byOwner.computeIfAbsent(owner, key -> new ArrayList<>()).add(field);
            }
        }
        byOwner.values().removeIf(own -> valueColumns.best(own, kind.fields()).isEmpty());
        if (byOwner.isEmpty() || (byOwner.size() == 1 && !compounds)) {
            return false;
        }
        label = "wide, several columns an instrument";
        byOwner.forEach((owner, own) -> {
            String id = byOwner.size() == 1 ? names.ofOnly(owner, false) : names.of(owner, table.headerLine());
            Heading value = valueColumns.single(valueColumns.valuesAmong(own), id);
            picks.add(new Pick(value, table.dateOf(value), id, "", own));
        });
        Set<Integer> owned = byOwner.values().stream()
                .flatMap(List::stream)
                .map(Heading::index)
                .collect(Collectors.toSet());
        for (Heading heading : columns) {
            if (!owned.contains(heading.index()) && names.isWanted(heading.name()) && !heading.isKnown()) {
                picks.add(new Pick(
                        heading, table.dateOf(heading), names.of(heading.name(), table.headerLine()), "", List.of()));
            }
        }
        leaveOut(heading -> !owned.contains(heading.index())
                && !heading.isKnown()
                && Arrays.stream(heading.name().split("[^A-Za-z]+"))
                        .noneMatch(word -> Field.isUnused(Words.key(word))));
        return true;
    }

    /** AMD is the code of a currency too, but {@code Close_AMD} beside {@code Close_NVDA} is not in Armenian drams. */
    private boolean areTickers(List<Heading> values) {
        if (!values.stream()
                .allMatch(value ->
                        value.currency() != null && !ValueColumns.MAIN_CURRENCIES.contains(value.currency()))) {
            return false;
        }
        return columns.stream().anyMatch(heading -> CompoundHeading.of(heading.name(), names::isWanted)
                .filter(compound -> names.isWanted(compound.owner())
                        || (compound.field().equals("close") && !values.contains(heading)))
                .isPresent());
    }

    private @Nullable Heading instrumentColumn(List<Heading> values) {
        List<Heading> stated = table.stated(Field.INSTRUMENT);
        if (!stated.isEmpty()) {
            return stated.get(0);
        }
        Heading best = null;
        int least = Integer.MAX_VALUE;
        for (Heading heading : columns) {
            boolean text = heading.content() == Heading.Content.TEXT;
            int rank = heading.rank(Field.INSTRUMENT);
            boolean unnamed = heading.name().isEmpty()
                    && columns.size() == 2
                    && values.isEmpty()
                    && heading.equals(columns.get(0));
            // In a wide table of ratings, the A below an instrument's heading is no ticker.
            boolean ofTexts = kind == ValueKind.FIELD && (names.isWanted(heading.name()) || values.contains(heading));
            if (rank < 0
                    && text
                    && !ofTexts
                    && (unnamed
                            || names.isWanted(heading.example())
                            || (kind.isOfPairs() && Pairs.of(heading.example()) != null && !heading.is(Field.BASE)))) {
                rank = heading.is(Field.CURRENCY) && !kind.isOfPairs() ? -1 : 500;
            }
            boolean holdsIds = text
                    || heading.key().equals(Field.INSTRUMENT.label())
                    || (!values.isEmpty()
                            && !heading.example().isEmpty()
                            && (TICKER_COLUMNS.contains(heading.key())
                                    || names.isWanted(heading.example())
                                    || !heading.example().matches("[-\\d.,]+")));
            if (rank >= 0 && holdsIds && !values.contains(heading)) {
                rank += rank > 1 && !names.isWanted(heading.example()) ? 1000 : 0;
                best = rank < least ? heading : best;
                least = Math.min(least, rank);
            }
        }
        return best;
    }

    /**
     * Whether a heading such as NAV, LAST or VALUE is a ticker in a wide table, rather than the heading of the values.
     */
    private boolean isTickerAmongOthers(Heading value) {
        if (Field.namesCloseBeyondDoubt(value.key())
                || value.is(Field.ADJUSTED_CLOSE)
                || value.key().equals(kind.fields().get(0).label())) {
            return false;
        }
        List<Heading> others = columns.stream()
                .filter(heading -> !heading.equals(value) && mayBeSeries(heading))
                .toList();
        if (names.isFileWanted() || others.isEmpty()) {
            return names.isWanted(value.name()) && !names.isFileWanted();
        }
        return names.isWanted(value.name())
                || others.stream().anyMatch(heading -> names.isWanted(heading.name()))
                || (isShortTicker(value)
                        && 2
                                        * others.stream()
                                                .filter(heading ->
                                                        !heading.isKnown() && SeriesNames.looksLikeId(heading.name()))
                                                .count()
                                >= columns.size());
    }

    private boolean mayBeSeries(Heading heading) {
        if (names.isWanted(nameOf(heading))) {
            return true;
        }
        if (heading.name().isEmpty() || heading.key().startsWith("unnamed")) {
            // Left of the dates stand row numbers.
            return heading.index() > table.date().index()
                    && heading.content() == Heading.Content.NUMBERS
                    && columns.stream().allMatch(other -> other.name().isEmpty() || other.equals(heading));
        }
        boolean words = heading.content() == Heading.Content.TEXT
                && (!Words.hasDigit(heading.example()) || heading.example().contains(":"));
        if ((words && columns.size() > 1 && kind != ValueKind.FIELD)
                || heading.key().endsWith("flags")
                || heading.key().endsWith("flag")) {
            return false;
        }
        return !heading.isKnown() || (isShortTicker(heading) && !isUpperCaseHeader()) || holdsPricesUnderAName(heading);
    }

    /** 'Stock' and 'Index' usually head ids, but numbers with decimals are none. */
    private boolean holdsPricesUnderAName(Heading heading) {
        return heading.is(Field.INSTRUMENT)
                && heading.content() == Heading.Content.NUMBERS
                && heading.index() > table.date().index()
                && !heading.example().matches("\\d+");
    }

    private static boolean isShortTicker(Heading heading) {
        return heading.name().length() <= 5 && SeriesNames.looksLikeId(heading.name());
    }

    /** Whether the known headings outnumber the others, so that OPEN and LOW are no tickers. */
    private boolean isUpperCaseHeader() {
        return 2 * columns.stream().filter(Heading::isKnown).count() > columns.size();
    }

    /** Of the labels above a column, the one that the book names, or else the heading. */
    private String nameOf(Heading heading) {
        if (!names.isWanted(heading.name()) && !kind.isOfPairs()) {
            for (String text : heading.labels()) {
                if (names.isWanted(text)
                        && columns.stream()
                                .noneMatch(other ->
                                        !other.equals(heading) && other.labels().contains(text))) {
                    return text;
                }
            }
        }
        return heading.name();
    }

    private Refusal noValueColumn() {
        String field = kind.fields().get(0).label();
        if (columns.isEmpty()) {
            return new Refusal(
                    table.headerLine(),
                    "The table has dates and nothing else. Add a column '" + field + "', or check the delimiter.");
        }
        if (columns.size() == 1 && columns.get(0).equals(instrument)) {
            return new Refusal(table.headerLine(), "The column '" + field + "' is missing. Add it.");
        }
        if (columns.stream().allMatch(heading -> heading.name().isEmpty())) {
            return new Refusal(
                    table.headerLine(),
                    "The table has no header, so the " + kind.noun + " is ambiguous among its columns. "
                            + settings.hints().offer("columns: {" + field + ": NUMBER}"));
        }
        return new Refusal(
                table.headerLine(),
                "The " + kind.noun + " is ambiguous: none of the columns "
                        + Words.quote(columns.stream().map(Heading::name).toList()) + " is known to hold it. "
                        + settings.hints().offer("columns: {" + field + ": HEADING}"));
    }
}
