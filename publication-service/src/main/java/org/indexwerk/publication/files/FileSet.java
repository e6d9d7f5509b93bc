package org.indexwerk.publication.files;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.IndexShares;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.formats.results.CsvOutput;
import org.indexwerk.formats.results.ProFormaTable;
import org.indexwerk.platform.outbound.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * The end-of-day files of one index for one publication: usually one close, and a whole history when that is loaded.
 *
 * @param levels at least one
 * @param composition that of {@link #day}, if the index has one
 */
record FileSet(
        Index index,
        List<Level> levels,
        @Nullable Composition composition,
        @Nullable Outlook outlook,
        Map<String, Instrument> instruments) {
    static final String MANIFEST = "manifest.sha256";
    static final String WITHDRAWN = "withdrawn";

    private static final int MAX_ID_CHARS = 120;
    private static final int HASH_CHARS = 16;

    record Index(String id, String name, @Nullable String isin, String currency) {}

    /** A withdrawn close has no level. */
    record Level(
            LocalDate date,
            @Nullable BigDecimal level,
            String status,
            int version,
            @Nullable String cause) {
        boolean stands() {
            return level != null;
        }
    }

    /** {@code kind} is the end of the name, such as {@code levels.csv}. */
    record File(String kind, String name, String text) {
        byte[] bytes() {
            return text.getBytes(StandardCharsets.UTF_8);
        }
    }

    /** The close that names the set: its newest that stands. */
    static Level day(List<Level> levels) {
        return Collections.max(levels, Comparator.comparing(Level::stands).thenComparing(Level::date));
    }

    /** The manifest comes last, and is written last: once it is there, so is the rest. */
    List<File> files(boolean withHoldings) {
        List<File> files = new ArrayList<>();
        files.add(levelsFile());
        if (withHoldings && composition != null) {
            files.add(holdingsFile("composition.csv", composition.date(), composition.holdings()));
        }
        if (withHoldings && outlook != null) {
            files.add(holdingsFile("opening.csv", outlook.nextDay(), outlook.opening()));
            files.add(eventsFile("adjustments.csv", outlook.adjustments()));
            files.add(eventsFile("actions.csv", outlook.actions()));
            Optional.ofNullable(outlook.proForma()).map(this::proFormaFile).ifPresent(files::add);
        }
        if (outlook != null) {
            List<ReviewDates> reviews = outlook.reviews();
            files.add(csv(
                    "reviews.csv",
                    "index,selection_date,adjustment_date",
                    csv -> reviews.forEach(
                            review -> csv.row(index.id(), review.selectionDay(), review.adjustmentDay()))));
        }
        files.add(file(
                MANIFEST,
                files.stream()
                        .map(file -> Sha256.hexOf(file.bytes()) + "  " + file.name() + "\n")
                        .collect(Collectors.joining())));
        return files;
    }

    private File levelsFile() {
        return csv(
                "levels.csv",
                "index,name,isin,currency,date,level,status,version,cause",
                csv -> levels.forEach(level -> csv.row(
                        index.id(),
                        index.name(),
                        index.isin(),
                        index.currency(),
                        level.date(),
                        level.level(),
                        level.status(),
                        level.version(),
                        level.cause())));
    }

    private File holdingsFile(String kind, LocalDate date, List<Holding> holdings) {
        // Vendors of other indices keep the columns that they know.
        boolean hasShares = holdings.stream().anyMatch(holding -> holding.shares() != null);
        return csv(
                kind,
                "index,date,instrument,name,isin,currency,units,price,fx,weight"
                        + (hasShares ? "," + IndexShares.COLUMNS : ""),
                csv -> holdings.forEach(holding -> {
                    Instrument known = instrument(holding.instrument());
                    csv.rowEndingIn(
                            hasShares ? IndexShares.cells(holding.shares()) : List.of(),
                            index.id(),
                            date,
                            known.id(),
                            known.name(),
                            known.isin(),
                            Objects.requireNonNullElse(known.currency(), index.currency()),
                            holding.units(),
                            holding.price(),
                            holding.fx(),
                            holding.weight());
                }));
    }

    private File proFormaFile(ProForma proForma) {
        ProFormaTable table = ProFormaTable.of(index.id(), index.currency(), proForma, instruments);
        return csv(
                "proforma.csv", table.columns(), csv -> table.positions().forEach(line -> csv.row(table.cells(line))));
    }

    private File eventsFile(String kind, List<Event> events) {
        return csv(
                kind,
                "index,date,kind,instrument,isin,detail",
                csv -> events.forEach(event -> csv.row(
                        index.id(),
                        event.date(),
                        event.kind().label(),
                        event.instrument(),
                        instrument(event.instrument()).isin(),
                        event.detail())));
    }

    private Instrument instrument(String id) {
        return instruments.getOrDefault(id, Instrument.unlisted(id));
    }

    @SuppressWarnings("StringSplitter") // The headers are constants with no empty column.
    private File csv(String kind, String header, Consumer<CsvOutput> rows) {
        StringWriter text = new StringWriter();
        CsvOutput csv = new CsvOutput(text, header.split(","));
        rows.accept(csv);
        try {
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file(kind, text.toString());
    }

    /** Sets with other closes get other names, so that a restatement never replaces what was published. */
    private File file(String kind, String text) {
        Level day = day(levels);
        LocalDate first =
                Collections.min(levels, Comparator.comparing(Level::date)).date();
        String edition = "v" + day.version() + (day.stands() ? "" : "-" + WITHDRAWN)
                + (levels.size() > 1 ? "-since-" + first : "");
        return new File(kind, safe(index.id()) + "_" + day.date() + "_" + edition + "_" + kind, text);
    }

    /** An id as part of a file name: never a path, a hidden file, an option or a pattern, and never that of another id. */
    static String safe(String id) {
        StringBuilder name = new StringBuilder();
        for (byte b : id.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || (!name.isEmpty() && "-._".indexOf(b) >= 0));
            name.append(plain ? Character.toString(b) : String.format(Locale.ROOT, "%%%02X", b));
        }
        return name.length() <= MAX_ID_CHARS
                ? name.toString()
                : name.substring(0, MAX_ID_CHARS - HASH_CHARS) + "~"
                        + Sha256.hexOf(id).substring(0, HASH_CHARS);
    }
}
