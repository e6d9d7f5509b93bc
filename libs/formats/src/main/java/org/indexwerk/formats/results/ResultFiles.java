package org.indexwerk.formats.results;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.SharedDoubt;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.IndexShares;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.Origins;
import org.indexwerk.formats.Place;
import org.jspecify.annotations.Nullable;

/** The files that {@code calc} writes. Rows follow the order of the results, and then that of time. */
public final class ResultFiles {
    private static final String HOLDINGS = "holdings.csv";

    /** Hands over an index's holdings a day at a time, because they can be too many to keep. */
    @FunctionalInterface
    public interface HoldingsSource {
        void holdings(String index, BiConsumer<LocalDate, List<Holding>> day);
    }

    private ResultFiles() {}

    /**
     * Writes all files or none. Without a source of holdings there is no {@value #HOLDINGS}, nor one of an earlier run.
     *
     * @param origins where the doubted facts stand
     */
    public static void write(
            Path folder,
            List<IndexResult> results,
            @Nullable HoldingsSource holdings,
            List<SharedDoubt> doubts,
            Origins origins)
            throws IOException {
        try (StagedFiles files = new StagedFiles(folder)) {
            Writer levels = files.create("levels.csv");
            Writer intraday = files.create("intraday.csv");
            Writer events = files.create("events.csv");
            OutputStream selections = files.createUnbuffered("selections.csv");
            // In a large catalogue the selections take as long as all the rest, so they get a processor of their own.
            FutureTask<Boolean> selectionsWritten = new FutureTask<>(() -> {
                SelectionsFile.write(results, selections);
                return true;
            });
            new Thread(selectionsWritten, "selections").start();
            writeLevels(results, levels);
            writeIntraday(results, intraday);
            writeEvents(results, events);
            await(selectionsWritten);
            writeDoubts(doubts, origins, files.create("doubts.csv"));
            if (holdings != null) {
                writeHoldings(results, holdings, files.create(HOLDINGS));
            } else {
                files.remove(HOLDINGS);
            }
            files.commit();
        }
    }

    private static void await(Future<?> written) throws IOException {
        try {
            written.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The results were not written.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        }
    }

    public static void writeLevels(List<IndexResult> results, Writer out) throws IOException {
        CsvOutput csv = new CsvOutput(out, "index", "date", "level", "unrounded", "status");
        for (IndexResult result : results) {
            for (Close close : result.closes()) {
                csv.row(
                        result.definition().id(),
                        close.date(),
                        result.published(close.date(), close.level()),
                        close.unrounded(),
                        close.status().label());
            }
        }
        csv.flush();
    }

    /** Its first three columns are those of a confirmation. */
    private static void writeDoubts(List<SharedDoubt> doubts, Origins origins, Writer out) throws IOException {
        CsvOutput csv = new CsvOutput(out, "instrument", "date", "until", "doubt", "indices", "file", "line", "detail");
        for (SharedDoubt shared : doubts) {
            Doubt doubt = shared.doubt();
            Place place = doubt.facts().stream()
                    .flatMap(fact -> origins.of(fact).stream())
                    .findFirst()
                    .orElse(null);
            csv.row(
                    doubt.subject(),
                    doubt.date(),
                    doubt.until().equals(doubt.date()) ? null : doubt.until(),
                    doubt.kind().label(),
                    String.join(" ", shared.indices()),
                    place == null ? null : place.file(),
                    place == null || place.line() == 0 ? null : place.line(),
                    doubt.detail());
        }
        csv.flush();
    }

    private static void writeIntraday(List<IndexResult> results, Writer out) throws IOException {
        CsvOutput csv = new CsvOutput(out, "index", "time", "level");
        for (IndexResult result : results) {
            TickSeries levels = result.intraday();
            for (int i = 0; i < levels.size(); i++) {
                Instant time = TickSeries.instant(levels.epochNanosAt(i));
                csv.row(result.definition().id(), time, result.published(time, levels.priceAt(i)));
            }
        }
        csv.flush();
    }

    private static void writeEvents(List<IndexResult> results, Writer out) throws IOException {
        CsvOutput csv = new CsvOutput(out, "index", "date", "kind", "instrument", "detail");
        for (IndexResult result : results) {
            List<Event> events = new ArrayList<>(result.events());
            events.sort(Comparator.comparing(Event::date));
            for (Event event : events) {
                csv.row(
                        result.definition().id(),
                        event.date(),
                        event.kind().label(),
                        event.instrument(),
                        event.detail());
            }
        }
        csv.flush();
    }

    private static void writeHoldings(List<IndexResult> results, HoldingsSource source, Writer out) throws IOException {
        boolean hasShares = results.stream()
                .anyMatch(result -> result.definition().methodology().hasDivisor());
        CsvOutput csv = new CsvOutput(
                out,
                ("index,date,instrument,units,price,fx,weight" + (hasShares ? "," + IndexShares.COLUMNS : ""))
                        .split(",", -1));
        for (IndexResult result : results) {
            String index = result.definition().id();
            source.holdings(index, (date, holdings) -> {
                String day = date.toString();
                for (Holding held : holdings) {
                    csv.rowEndingIn(
                            hasShares ? IndexShares.cells(held.shares()) : List.of(),
                            index,
                            day,
                            held.instrument(),
                            held.units(),
                            held.price(),
                            held.fx(),
                            held.weight());
                }
            });
        }
        csv.flush();
    }
}
