package org.indexwerk.formats.layouts;

import java.util.List;
import java.util.Objects;
import org.indexwerk.formats.names.Ids;
import org.indexwerk.formats.names.Pairs;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.sources.FileNames;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.table.Hints;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Decides whose values a column holds, from its heading, the file's name and what the book names. */
public final class SeriesNames {
    private static final List<String> SUFFIXES = List.of(
            " HISTORICAL DATA",
            " HISTORISCHE DATEN",
            " STOCK PRICE HISTORY",
            " - COPY",
            " - KOPIE",
            " COPY",
            "_HISTORY");
    private static final List<String> PREFIXES = List.of("DAILY_ADJUSTED_", "DAILY_");

    private final ValueKind kind;
    private final FileSettings settings;
    private final Ids ids;
    private final int headerLine;
    private final String stem;
    private @Nullable String base;

    public SeriesNames(String file, ValueKind kind, FileSettings settings, Ids ids, int headerLine) {
        this.kind = kind;
        this.settings = settings;
        this.ids = ids;
        this.headerLine = headerLine;
        this.stem = settings.instrument() != null
                ? settings.instrument()
                : undecorated(settings.renamed(FileNames.stem(file)));
    }

    /** From now on, a bare currency is quoted against this one instead of the euro. */
    void quoteAgainst(String currency) {
        base = currency;
    }

    /**
     * Whether a bare currency is taken as quoted against the euro, because neither the table nor the file's name gives
     * a base.
     */
    boolean isAgainstTheEuro(String label) {
        return base == null && Pairs.isBare(settings.renamed(label)) && (pairOfFile() == null || Pairs.isBare(stem));
    }

    /** The pair that a heading or a cell names, if any. */
    @Nullable
    String pairOf(String label) {
        String name = settings.renamed(label);
        return base != null && Pairs.isBare(name) ? Pairs.pair(base, name) : Pairs.of(name);
    }

    /** The instrument that the file is named after. */
    String stem() {
        return stem;
    }

    /** Whether the book names what the file is named after, or the setting says that the file holds one series. */
    boolean isFileWanted() {
        return settings.instrument() != null
                || (kind.isOfPairs() ? pairOfFile() != null : ids.isWanted(stem) && !isBarredIndex(stem));
    }

    public boolean isWanted(String label) {
        return ids.isWanted(settings.renamed(label)) || !settings.renamed(label).equals(label);
    }

    /** The id of a column among several, or of a cell of a long table. */
    public String of(String label, int line) {
        String name = settings.renamed(label);
        if (kind.isOfPairs()) {

            String pair = pairOf(label);
            if (pair == null && base == null && name.equalsIgnoreCase("EUR")) {
                throw new Refusal(
                        line,
                        "The pairs are ambiguous: a bare currency is quoted against the euro, but this file has rates of"
                                + " EUR itself. Name every pair in full, such as USDEUR for euros per dollar.");
            }
            if (pair == null && Codes.isLetters(name, 3)) {
                return Objects.requireNonNullElse(base, "EUR") + name;
            }
            if (pair == null) {
                throw new Refusal(
                        line,
                        Words.quote(label)
                                + " names no currency pair. Write EURUSD for dollars per euro; a bare USD means the same. "
                                + settings.hints().offer("rename: {" + Hints.quoted(label) + ": PAIR}"));
            }
            return pair;
        }
        if (kind == ValueKind.TICK && name.length() == 7 && name.charAt(3) == '/' && !ids.isWanted(name)) {
            name = Objects.requireNonNullElse(Pairs.of(name), name);
        }
        String fault = Codes.faultOfId(name);
        if (fault != null) {
            throw new Refusal(line, fault);
        }
        return ids.spell(name);
    }

    /**
     * The id of a file's only series.
     *
     * @param own what the file itself calls it, or an empty text
     * @param sure whether {@code own} comes from a place that holds ids, and so is one whatever it looks like
     */
    public String ofOnly(String own, boolean sure) {
        if (settings.instrument() != null) {
            return of(stem, headerLine);
        }
        if (kind.isOfPairs()) {
            return onlyPair(own);
        }
        if ((kind == ValueKind.SHARES || kind == ValueKind.FREE_FLOAT)
                && own.isEmpty()
                && stem.equalsIgnoreCase(FileKind.SHARES.label())) {
            throw new Refusal(headerLine, "The column 'instrument' is missing. Add it.");
        }
        if (kind == ValueKind.FIELD || kind == ValueKind.WEIGHT) {
            return onlyInTable(own, sure);
        }
        boolean useOwn = !own.isEmpty() && (isWanted(own) || (!isFileWanted() && (sure || looksLikeId(own))));
        return of(useOwn ? own : stem, headerLine);
    }

    /** Such a file is named after its table. Only within the table's folder, as in {@code data/yield/V.csv}, can it name an instrument. */
    private String onlyInTable(String own, boolean sure) {
        boolean inTablesFolder = settings.hints().file().split("/", -1).length > 2;
        if (inTablesFolder && isFileWanted() && !sure && !isWanted(own)) {
            return of(stem, headerLine);
        }
        if (own.isEmpty() || (own.equalsIgnoreCase(stem) && !sure)) {
            throw new Refusal(headerLine, "The column 'instrument' is missing. Add it.");
        }
        return of(own, headerLine);
    }

    /** The other name that a file's single column answers to, unless another file has values for it. */
    public @Nullable String aliasOf(String own, String id, boolean wholeBook) {
        String other = id.equalsIgnoreCase(stem) ? own : stem;
        boolean possible = !kind.isOfPairs()
                && settings.instrument() == null
                && Codes.faultOfId(other) == null
                && !other.equalsIgnoreCase(id)
                && !isBarredIndex(other);
        return possible && (ids.isWanted(other) || (!wholeBook && !ids.isWanted(id) && looksLikeId(other)))
                ? ids.spell(other)
                : null;
    }

    /** An index has no prices, so a file that is named after one holds those of its inputs. */
    private boolean isBarredIndex(String id) {
        return kind != ValueKind.LEVEL && ids.isIndex(id);
    }

    /** A file named all.csv is not about the Albanian lek. */
    private @Nullable String pairOfFile() {
        return stem.equalsIgnoreCase("all") && !stem.equals("ALL") ? null : Pairs.of(stem);
    }

    private String onlyPair(String own) {
        String ofColumn = pairOf(own);
        String ofFile = pairOfFile();
        if (ofFile == null && ofColumn == null) {
            throw new Refusal(
                    headerLine,
                    "Neither the file's name nor a heading names a currency pair. Name the file after it, as in"
                            + " EURUSD.csv for dollars per euro. "
                            + settings.hints().offer("instrument: PAIR"));
        }
        if (ofFile == null
                || ofColumn == null
                || ofFile.equals(ofColumn)
                || (base == null && Pairs.isBare(own) && ofFile.endsWith(ofColumn.substring(3)))) {
            return Objects.requireNonNullElse(ofFile, ofColumn);
        }
        if (Pairs.isBare(stem) && !Pairs.isBare(own) && ofColumn.contains(Words.upper(stem))) {
            return ofColumn;
        }
        throw new Refusal(
                headerLine,
                "The pair is ambiguous: the file's name says " + ofFile + ", and " + Words.quote(own) + " says "
                        + ofColumn + ". " + settings.hints().offer("instrument: " + ofColumn));
    }

    static boolean looksLikeId(String text) {
        return !text.isEmpty()
                && text.indexOf(' ') < 0
                && text.equals(Words.upper(text))
                && Codes.faultOfId(text) == null;
    }

    /** Without what browsers and publishers add to a name: {@code V (1)}, {@code V Historical Data}, {@code V-2024-03-08}. */
    private String undecorated(String name) {
        if (ids.isWanted(name)
                || (name.indexOf(' ') < 0 && name.indexOf('_') < 0 && name.indexOf('-') < 0 && !name.endsWith(")"))) {
            return name;
        }
        String bare = name.replaceFirst(" ?\\(\\d{1,3}\\)$", "");
        bare = bare.replaceFirst("^Download Data - [A-Z]+_[A-Z]{2}_[A-Z]*_", "");
        for (String suffix : SUFFIXES) {
            bare = Words.upper(bare).endsWith(suffix) && bare.length() > suffix.length()
                    ? bare.substring(0, bare.length() - suffix.length())
                    : bare;
        }
        for (String prefix : PREFIXES) {
            bare = bare.regionMatches(true, 0, prefix, 0, prefix.length()) ? bare.substring(prefix.length()) : bare;
        }
        // A year may belong to the id, as with a futures contract, so it goes only if the rest is known.
        String undated = bare.replaceFirst("(?i)([-_ ](19|20)\\d\\d([-_]?\\d\\d){0,2}){1,2}$|(_us|_de|_uk)?_d$", "");
        return ids.isWanted(undated) && !ids.isWanted(bare) ? undated : bare.isEmpty() ? name : bare;
    }
}
