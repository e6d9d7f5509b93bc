package org.indexwerk.formats.results;

import static org.indexwerk.formats.results.ResultTable.Type.COUNT;
import static org.indexwerk.formats.results.ResultTable.Type.DATE;
import static org.indexwerk.formats.results.ResultTable.Type.NUMBER;
import static org.indexwerk.formats.results.ResultTable.Type.TEXT;
import static org.indexwerk.formats.results.ResultTable.Type.TIME;
import static org.indexwerk.formats.results.ResultTable.columns;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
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
    private static final String HOLDINGS = "holdings";

    /** Hands over an index's holdings a day at a time, because they can be too many to keep. */
    @FunctionalInterface
    public interface HoldingsSource {
        void holdings(String index, BiConsumer<LocalDate, List<Holding>> day);
    }

    private ResultFiles() {}

    /**
     * All tables but the selections, in a list that takes more. Without a source of holdings there is none of those.
     *
     * @param origins where the doubted facts stand
     */
    public static List<ResultTable> tables(
            List<IndexResult> results, @Nullable HoldingsSource holdings, List<SharedDoubt> doubts, Origins origins) {
        List<ResultTable> tables =
                new ArrayList<>(List.of(levels(results), intraday(results), events(results), doubts(doubts, origins)));
        if (holdings != null) {
            tables.add(holdings(results, holdings));
        }
        return tables;
    }

    /**
     * Writes those tables and the results' selections: all files or none.
     *
     * @param optional the names of tables that only some runs have, as the holdings. An earlier run's are removed.
     */
    public static void write(
            Path folder, TableFormat format, List<IndexResult> results, List<ResultTable> tables, List<String> optional)
            throws IOException {
        ResultTable selections = SelectionsFile.table(results);
        format.requireRoom(selections);
        tables.forEach(format::requireRoom);
        try (StagedFiles files = new StagedFiles(folder)) {
            Future<?> selectionsWritten = CompletableFuture.completedFuture(true);
            if (format.equals(TableFormat.CSV)) {
                selectionsWritten = writeAside(results, files.createUnbuffered("selections.csv"));
            } else {
                files.write(selections, format);
            }
            Set<String> outdated = new HashSet<>(optional);
            outdated.add(HOLDINGS);
            for (ResultTable table : tables) {
                files.write(table, format);
                outdated.remove(table.name());
            }
            await(selectionsWritten);
            outdated.forEach(name -> files.remove(name + "." + format.ending()));
            files.commit();
        }
    }

    /** In a large catalogue the selections take as long as all the rest, so they get a processor of their own. */
    private static Future<?> writeAside(List<IndexResult> results, OutputStream selections) {
        FutureTask<Boolean> written = new FutureTask<>(() -> {
            SelectionsFile.write(results, selections);
            return true;
        });
        new Thread(written, "selections").start();
        return written;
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
        levels(results).writeCsv(out);
    }

    private static ResultTable levels(List<IndexResult> results) {
        List<ResultTable.Column> columns = columns(
                TEXT.named("index"), DATE.named("date"), NUMBER.named("level", "unrounded"), TEXT.named("status"));
        return new ResultTable("levels", columns, sink -> {
            for (IndexResult result : results) {
                for (Close close : result.closes()) {
                    sink.row(
                            result.definition().id(),
                            close.date(),
                            result.published(close.date(), close.level()),
                            close.unrounded(),
                            close.status().label());
                }
            }
        });
    }

    /** Its first three columns are those of a confirmation. */
    private static ResultTable doubts(List<SharedDoubt> doubts, Origins origins) {
        List<ResultTable.Column> columns = columns(
                TEXT.named("instrument"),
                DATE.named("date", "until"),
                TEXT.named("doubt", "indices", "file"),
                COUNT.named("line"),
                TEXT.named("detail"));
        return new ResultTable("doubts", columns, sink -> {
            for (SharedDoubt shared : doubts) {
                Doubt doubt = shared.doubt();
                Place place = doubt.facts().stream()
                        .flatMap(fact -> origins.of(fact).stream())
                        .findFirst()
                        .orElse(null);
                sink.row(
                        doubt.subject(),
                        doubt.date(),
                        doubt.until().equals(doubt.date()) ? null : doubt.until(),
                        doubt.kind().label(),
                        String.join(" ", shared.indices()),
                        place == null ? null : place.file(),
                        place == null || place.line() == 0 ? null : place.line(),
                        doubt.detail());
            }
        });
    }

    private static ResultTable intraday(List<IndexResult> results) {
        List<ResultTable.Column> columns = columns(TEXT.named("index"), TIME.named("time"), NUMBER.named("level"));
        return new ResultTable("intraday", columns, sink -> {
            for (IndexResult result : results) {
                TickSeries levels = result.intraday();
                for (int i = 0; i < levels.size(); i++) {
                    Instant time = TickSeries.instant(levels.epochNanosAt(i));
                    sink.row(result.definition().id(), time, result.published(time, levels.priceAt(i)));
                }
            }
        });
    }

    private static ResultTable events(List<IndexResult> results) {
        List<ResultTable.Column> columns =
                columns(TEXT.named("index"), DATE.named("date"), TEXT.named("kind", "instrument", "detail"));
        return new ResultTable("events", columns, sink -> {
            for (IndexResult result : results) {
                List<Event> events = new ArrayList<>(result.events());
                events.sort(Comparator.comparing(Event::date));
                for (Event event : events) {
                    sink.row(
                            result.definition().id(),
                            event.date(),
                            event.kind().label(),
                            event.instrument(),
                            event.detail());
                }
            }
        });
    }

    private static ResultTable holdings(List<IndexResult> results, HoldingsSource source) {
        boolean hasShares = results.stream()
                .anyMatch(result -> result.definition().methodology().hasDivisor());
        List<ResultTable.Column> columns = columns(
                TEXT.named("index"),
                DATE.named("date"),
                TEXT.named("instrument"),
                NUMBER.named("units", "price", "fx", "weight"),
                hasShares ? NUMBER.named(IndexShares.COLUMNS.split(",", -1)) : List.of());
        return new ResultTable(HOLDINGS, columns, sink -> {
            for (IndexResult result : results) {
                String index = result.definition().id();
                source.holdings(index, (date, holdings) -> {
                    for (Holding held : holdings) {
                        List<@Nullable Object> cells = new ArrayList<>(columns.size());
                        Collections.addAll(
                                cells,
                                index,
                                date,
                                held.instrument(),
                                held.units(),
                                held.price(),
                                held.fx(),
                                held.weight());
                        if (hasShares) {
                            cells.addAll(IndexShares.cells(held.shares()));
                        }
                        sink.row(cells.toArray());
                    }
                });
            }
        });
    }
}
