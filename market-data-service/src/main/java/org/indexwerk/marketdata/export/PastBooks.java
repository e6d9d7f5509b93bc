package org.indexwerk.marketdata.export;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickCorrections;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.run.Standing;
import org.indexwerk.formats.export.BookWriter;
import org.indexwerk.formats.export.FileSink;
import org.indexwerk.formats.export.ProgressFiles;
import org.indexwerk.formats.export.TickFiles;
import org.indexwerk.formats.export.ZipSink;
import org.indexwerk.formats.results.CsvOutput;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

/** Writes books from the stored journal and tick archive, which the chain covers, and never from what is in memory. */
@ApplicationScoped
class PastBooks {
    private static final int ENTRIES_A_READ = 500;

    private final Sql sql;
    private final Outbox outbox;

    /** Each book is a second copy of all facts in memory. */
    private final Semaphore turn = new Semaphore(1, true);

    /** The last batch that goes in, and the time up to which no later one counted. */
    record Cut(long batch, Instant receivedAt, Instant ticksThrough) {}

    PastBooks(Sql sql, Outbox outbox) {
        this.sql = sql;
        this.outbox = outbox;
    }

    Cut cut(Instant moment, @Nullable Long wanted) {
        long batch =
                wanted != null ? wanted : sql.number("select max(number) from batch where received_at <= ?", moment);
        Instant receivedAt = receivedAt(batch)
                .orElseThrow(() -> new Refusal(
                        404,
                        wanted == null
                                ? "Nothing had been accepted by " + moment + ". Give a later moment."
                                : "There is no batch " + wanted + ". /api/v1/batches lists them."));
        return new Cut(
                batch, receivedAt, receivedAt(batch + 1).filter(moment::isAfter).orElse(moment));
    }

    void write(Cut cut, OutputStream out) throws IOException {
        turn.acquireUninterruptibly();
        try {
            KnownFacts known = fold(cut.batch());
            ZipSink zip = new ZipSink(out);

            Map<String, Confirmation> ofLiveTicks = new HashMap<>();
            ProgressFiles.writeFeed(writeLiveTicks(cut, known.tickCorrections(), zip, ofLiveTicks), zip);
            List<Confirmation> confirmations = new ArrayList<>(
                    known.isUnchecked()
                            ? Journal.confirmedUpTo(known, cut.ticksThrough())
                            : known.facts().allConfirmations());
            confirmations.addAll(ofLiveTicks.values());
            BookWriter.write(known.facts().withConfirmations(confirmations), known.texts(), known.calendarDates(), zip);
            // Only publication knows how far each index had closed.
            ProgressFiles.writeIndices(
                    known.texts().keySet().stream()
                            .collect(Collectors.toMap(id -> id, id -> new Standing.Reached(null, cut.ticksThrough()))),
                    zip);
            CsvOutput journal = ProgressFiles.JOURNAL.create(zip);
            journal.row(cut.batch(), cut.receivedAt(), cut.ticksThrough());
            journal.flush();
            zip.finish();
        } finally {
            turn.release();
        }
    }

    private Optional<Instant> receivedAt(long batch) {
        return sql.first(
                "select received_at from batch where number = ?",
                row -> row.getObject(1, OffsetDateTime.class).toInstant(),
                batch);
    }

    private KnownFacts fold(long batch) {
        KnownFacts known = new KnownFacts();
        while (known.lastBatch() < batch) {
            int wanted = (int) Math.min(ENTRIES_A_READ, batch - known.lastBatch());
            List<Entry> entries = outbox.read(StreamName.FACTS, known.lastBatch(), wanted);
            if (entries.isEmpty()) {
                throw new IllegalStateException("The journal ends before batch " + batch + ". Verify the records.");
            }
            entries.forEach(entry -> known.apply(entry.number(), FactBatch.decode(entry.payload())));
        }
        return known;
    }

    /** In a book, live ticks are like loaded ones, and would be doubted although the band or a person has let them pass. */
    private static Confirmation passedTheBand(String instrument, long firstNanos, Cut cut) {
        return new Confirmation(
                instrument,
                LocalDate.ofInstant(TickSeries.instant(firstNanos), ZoneOffset.ofHours(-12)),
                LocalDate.ofInstant(cut.ticksThrough(), ZoneOffset.ofHours(14)),
                "Live ticks, which the platform let count.",
                DoubtKind.TICK_STEP);
    }

    /** Returns the times in which the feed was live, and adds a confirmation for each instrument that has a tick. */
    private List<Standing.Span> writeLiveTicks(
            Cut cut, TickCorrections corrections, FileSink files, Map<String, Confirmation> confirmations)
            throws IOException {
        long through = TickSeries.epochNanos(cut.ticksThrough());
        TickFiles out = TickFiles.live(files);
        List<Standing.Span> spans = new ArrayList<>();
        long mark = Long.MIN_VALUE;
        long number = 0;
        List<Entry> entries;
        do {
            entries = outbox.read(StreamName.TICKS, number, ENTRIES_A_READ);
            for (Entry stored : entries) {
                number = stored.number();
                TickEntry entry = corrections.applyTo(number, TickEntry.decode(stored.payload()));
                TickColumns ticks = entry.ticks();
                for (int i = 0; i < ticks.size() && ticks.nanosAt(i) <= through; i++) {
                    String instrument = ticks.instruments().get(ticks.instrumentAt(i));
                    long nanos = ticks.nanosAt(i);
                    out.add(instrument, nanos, ticks.priceAt(i));
                    confirmations.computeIfAbsent(instrument, id -> passedTheBand(id, nanos, cut));
                }
                long next = Math.min(through, Math.max(mark, entry.markNanos()));
                if (entry.feed() == TickEntry.Feed.LIVE && mark != Long.MIN_VALUE && next > mark) {
                    extend(spans, TickSeries.instant(mark), TickSeries.instant(next));
                }
                mark = next;
            }
        } while (!entries.isEmpty() && mark < through);
        out.flush();
        return spans;
    }

    private static void extend(List<Standing.Span> spans, Instant after, Instant through) {
        boolean continues =
                !spans.isEmpty() && spans.get(spans.size() - 1).through().equals(after);
        spans.add(new Standing.Span(continues ? spans.remove(spans.size() - 1).after() : after, through));
    }
}
