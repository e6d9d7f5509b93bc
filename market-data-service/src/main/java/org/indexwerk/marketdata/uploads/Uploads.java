package org.indexwerk.marketdata.uploads;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.table.Heap;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.marketdata.api.Bodies;
import org.indexwerk.marketdata.journal.ConflictException;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.marketdata.rejections.Rejections;
import org.indexwerk.platform.problems.Refusal;

/** Takes a request's files to the journal. If they are refused, it keeps them with the reason and lists every problem. */
@ApplicationScoped
public class Uploads {
    private static final int MOST_WAITING = 64;

    /** Bodies up to this size are read at once. Of the larger ones, only one at a time is held in memory. */
    private static final int SMALL_BYTES = 256 * 1024;

    private final Journal journal;
    private final Rejections rejections;
    private final Semaphore places = new Semaphore(MOST_WAITING);
    private final Semaphore largeTurn = new Semaphore(1, true);
    private final Semaphore turn = new Semaphore(1, true);

    Uploads(Journal journal, Rejections rejections) {
        this.journal = journal;
        this.rejections = rejections;
    }

    void start(@Observes StartupEvent start) {
        Heap.keepAMargin();
    }

    /** Reads the body, and calls {@code accept} with its facts inside {@link Journal#alone}. */
    public <T> T take(
            Sender sender,
            InputStream request,
            Function<byte[], Upload> unpack,
            BiFunction<Offer, KnownFacts, T> accept) {
        return take(sender, request, unpack, UnaryOperator.identity(), accept);
    }

    /** The files are read as an addition to what {@code context} leaves of the accepted facts. */
    public <T> T take(
            Sender sender,
            InputStream request,
            Function<byte[], Upload> unpack,
            UnaryOperator<KnownFacts> context,
            BiFunction<Offer, KnownFacts, T> accept) {
        if (!places.tryAcquire()) {
            throw new Refusal(429, "Too many submissions are waiting. Send this one again.")
                    .withHeader("Retry-After", "1");
        }
        try {
            return buffered(request, body -> take(sender, body, unpack, context, accept));
        } finally {
            places.release();
        }
    }

    /** As an upload of one file of a book. {@code accept} gets its facts once they are screened. */
    public <T> T takeFile(Sender sender, String path, String text, BiFunction<Offer, KnownFacts, T> accept) {
        return take(
                sender,
                text.getBytes(StandardCharsets.UTF_8),
                content -> Upload.of(Map.of(path, content)),
                UnaryOperator.identity(),
                (offer, known) -> accept.apply(Screening.of(offer, known), known));
    }

    /**
     * For files that came with no request: the same reader and screening, but a refusal is the caller's to record.
     *
     * @param accept is given their facts, which may still contradict accepted ones
     */
    public void takeFiles(Map<String, byte[]> files, BiConsumer<Offer, KnownFacts> accept) {
        turn.acquireUninterruptibly();
        try {
            journal.alone(known -> {
                accept.accept(Screening.withoutUnreadConflicts(Upload.of(files).read(known), known), known);
                return true;
            });
        } finally {
            turn.release();
        }
    }

    /** Inside {@link #takeFiles}: screens and appends an offer from which the contradictions have been taken out. */
    public Accepted append(Sender sender, Offer offer, KnownFacts known) {
        return journal.append(sender, Screening.of(offer, known));
    }

    /** Whether the files have no fault of their own. They may still contradict what is accepted. */
    public boolean areReadable(Map<String, byte[]> files) {
        try {
            Offer offer = Upload.of(files).read(journal.known());
            refuseFutureDates(offer.facts(), offer);
            return true;
        } catch (BookException e) {
            return false;
        }
    }

    private <T> T buffered(InputStream request, Function<byte[], T> use) {
        byte[] head = Bodies.head(request, SMALL_BYTES);
        if (head.length < SMALL_BYTES) {
            return use.apply(head);
        }
        largeTurn.acquireUninterruptibly();
        try {
            return use.apply(
                    Bodies.read(new SequenceInputStream(new ByteArrayInputStream(head), request), largestBytes()));
        } finally {
            largeTurn.release();
        }
    }

    private <T> T take(
            Sender sender,
            byte[] body,
            Function<byte[], Upload> unpack,
            UnaryOperator<KnownFacts> context,
            BiFunction<Offer, KnownFacts, T> accept) {
        Upload upload = Upload.of(Map.of());
        // Waiting here rather than for the database's lock leaves its connections to the ticks.
        turn.acquireUninterruptibly();
        try {
            Upload unpacked = unpack.apply(body);
            upload = unpacked;
            return journal.alone(known -> accept.apply(unpacked.read(context.apply(known)), known));
        } catch (BookException e) {
            throw refuse(
                    sender,
                    body,
                    400,
                    count(e.problems().size(), "problem was found", "problems were found"),
                    upload.placed(e.problems()));
        } catch (ConflictException e) {
            String reason =
                    count(e.count(), "value differs from the accepted one", "values differ from the accepted ones");
            throw refuse(sender, body, 409, reason, upload.placed(e.problems()));
        } finally {
            turn.release();
        }
    }

    private Refusal refuse(Sender sender, byte[] body, int status, String reason, List<Problem> problems) {
        String detail = reason + ", and nothing was accepted."
                + (status == 409
                        ? " A fact is changed by a correction, as with 'load --correct', and a definition by the committee."
                        : "");
        long id = rejections.record(Rejections.Kind.FACTS, sender.source(), sender.submitter(), detail, problems, body);
        return new Refusal(status, detail).with("problems", problems).with("rejection", id);
    }

    private static String count(long count, String one, String several) {
        return count + " " + (count == 1 ? one : several);
    }

    /** A book is held in memory while it is read, beside its values and all that are accepted. */
    static int largestBytes() {
        return (int) Math.min(Limits.UNPACKED_BYTES, Runtime.getRuntime().maxMemory() / 4);
    }

    /** For facts that do not go through {@link Journal#append}, which checks this itself. */
    public void refuseFutureDates(FactSet added, Offer offer) {
        journal.refuseFutureDates(added, offer);
    }
}
