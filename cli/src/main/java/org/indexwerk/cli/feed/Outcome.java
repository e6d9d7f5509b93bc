package org.indexwerk.cli.feed;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.WaysOut;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Service;
import org.indexwerk.contracts.calculation.CalculationProgress;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.doubts.OpenDoubts;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.contracts.publication.PublicationProgress;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.factsheet.Shortlist;

/** Follows what market-data has accepted until it is published, and reports it. */
public final class Outcome {
    private static final long POLL_MILLIS = 50;
    private static final Duration FIRST_NOTICE = Duration.ofSeconds(20);
    private static final int MOST_ROWS = 200;

    private final PlatformClient platform;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Map<String, Long> added = new LinkedHashMap<>();
    private final Set<String> indices = new HashSet<>();
    private long batch;

    public Outcome(PlatformClient platform, PrintWriter out, PrintWriter err) {
        this.platform = platform;
        this.out = out;
        this.err = err;
    }

    /** Takes in one of market-data's receipts. */
    public void add(Accepted accepted) {
        batch = accepted.batch();
        accepted.added().forEach((kind, count) -> added.merge(kind, count, Long::sum));
        indices.addAll(accepted.indices());
        printNotes(accepted.notes());
    }

    /** Takes in the reply to a correction. One that changes nothing has no batch, so the one of its preview counts. */
    public void addCorrection(CorrectionView correction) {
        long previewed = correction.preview() == null ? 0 : correction.preview().batch();
        batch = Objects.requireNonNullElse(correction.batch(), previewed);
        printNotes(Objects.requireNonNullElse(correction.notes(), List.of()));
    }

    /** Returns once all up to the newest receipt is published. */
    public void awaitPublished(Role role) {
        long results = await(
                        Service.INDEX_CALC,
                        platform.indexCalc(role)::progress,
                        "batch",
                        CalculationProgress::batch,
                        batch)
                .results();
        await(
                Service.PUBLICATION,
                platform.publication(role)::progress,
                "results",
                PublicationProgress::results,
                results);
    }

    private void printNotes(List<Problem> notes) {
        notes.forEach(note -> err.println("Note: " + Terminal.printable(note.toString())));
    }

    /** Returns the exit status, once every close that can be is published. */
    int awaitAndReport(PublicOptions shown) throws IOException {
        err.println(
                added.isEmpty()
                        ? "Nothing is new: the platform has all of it."
                        : added.entrySet().stream()
                                .map(kind -> String.format(Locale.ROOT, "%s %,d", kind.getKey(), kind.getValue()))
                                .collect(Collectors.joining("; ", "Accepted up to batch " + batch + ": ", ".")));
        awaitPublished(Role.OPERATOR);
        List<IndexStanding> states = platform.indexCalc(Role.OPERATOR).indices(null).stream()
                .filter(state -> indices.isEmpty() || indices.contains(state.id()))
                .toList();
        printTable(states);
        shown.report(indices, platform, err);
        List<IndexStanding> failed =
                states.stream().filter(state -> state.failure() != null).toList();
        failed.forEach(state -> err.println(Terminal.printable(state.id() + ": " + state.failure())));
        boolean doubted = printDoubts();
        return failed.isEmpty() && !doubted ? ExitStatus.SUCCESS : ExitStatus.BAD_INPUT;
    }

    /** Returns whether one of the book's indices waits for a person. */
    private boolean printDoubts() {
        boolean any = false;
        for (OpenDoubts.Item doubt : platform.indexCalc(Role.OPERATOR).doubts().items()) {
            if (doubt.waiting()
                    && (indices.isEmpty() || doubt.indices().stream().anyMatch(indices::contains))) {
                any = true;
                err.println(Terminal.printable("In doubt: " + doubt.detail()));
                WaysOut.print(
                        err,
                        doubt.sources() != null,
                        doubt.remedy() + ", with 'load --correct'",
                        doubt.instrument(),
                        doubt.date(),
                        "");
            }
        }
        return any;
    }

    private <P> P await(Service service, Supplier<P> asking, String counter, ToLongFunction<P> count, long number) {
        long start = System.nanoTime();
        Duration notice = FIRST_NOTICE;
        Standstill standstill = new Standstill();
        while (true) {
            P progress = asking.get();
            long reached = count.applyAsLong(progress);
            if (reached >= number) {
                return progress;
            }
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            String where = service.id() + " is at " + counter + " " + reached + " of " + number;
            if (standstill.isTooLong(progress.toString(), waited)) {
                throw new CommandException("The book is accepted and safe, but " + where + ", and has done nothing for "
                        + Standstill.LIMIT.toMinutes() + " minutes. 'indexwerk status' shows what is wrong.");
            }
            if (waited.compareTo(notice) > 0) {
                err.println("Still waiting: " + where + ". The book is accepted, so it is safe to interrupt.");
                notice = notice.multipliedBy(2);
            }
            PlatformClient.pause(Math.min(10 * POLL_MILLIS, POLL_MILLIS + waited.toMillis() / 50));
        }
    }

    private void printTable(List<IndexStanding> states) {
        if (states.isEmpty()) {
            return;
        }
        TextTable table = new TextTable("index", "last close", "state");
        states.stream()
                .limit(MOST_ROWS)
                .forEach(state -> table.add(state.id(), Objects.toString(state.lastClose(), "none"), describe(state)));
        table.print(out, "");
        if (states.size() > MOST_ROWS) {
            out.println("and " + (states.size() - MOST_ROWS) + " more, which 'indexwerk status' counts.");
        }
    }

    private static String describe(IndexStanding state) {
        List<String> awaited = state.waitsFor();
        if (awaited.isEmpty()) {
            return state.state();
        }
        return state.nextDay() + " waits for " + Shortlist.of(awaited, 1).words();
    }
}
