package org.indexwerk.cli.feed;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.Wording;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Service;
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
    void add(JsonNode accepted) {
        batch = accepted.path("batch").asLong();
        accepted.path("added")
                .properties()
                .forEach(kind -> added.merge(kind.getKey(), kind.getValue().asLong(), Long::sum));
        accepted.path("indices").forEach(id -> indices.add(id.asText()));
        printNotes(accepted);
    }

    /** Takes in the reply to a correction. */
    public void addCorrection(JsonNode correction) {
        batch = correction.path("batch").asLong(correction.at("/preview/batch").asLong());
        printNotes(correction);
    }

    /** Returns once all up to the newest receipt is published. */
    public void awaitPublished(Role role) throws IOException {
        long results =
                await(Service.INDEX_CALC, role, "batch", batch).path("results").asLong();
        await(Service.PUBLICATION, role, "results", results);
    }

    private void printNotes(JsonNode accepted) {
        for (JsonNode note : accepted.path("notes")) {
            Problem problem = new Problem(
                    note.path("file").asText(),
                    note.path("line").asInt(),
                    note.path("message").asText());
            err.println("Note: " + Terminal.printable(problem.toString()));
        }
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
        List<JsonNode> states = new ArrayList<>();
        for (JsonNode state : platform.get(Service.INDEX_CALC, Role.OPERATOR, "/api/v1/indices")) {
            if (indices.isEmpty() || indices.contains(state.path("id").asText())) {
                states.add(state);
            }
        }
        printTable(states);
        shown.report(indices, platform, err);
        List<JsonNode> failed =
                states.stream().filter(state -> state.hasNonNull("failure")).toList();
        failed.forEach(state -> err.println(Terminal.printable(
                state.path("id").asText() + ": " + state.path("failure").asText())));
        boolean doubted = printDoubts();
        return failed.isEmpty() && !doubted ? ExitStatus.SUCCESS : ExitStatus.BAD_INPUT;
    }

    /** Returns whether one of the book's indices waits for a person. */
    private boolean printDoubts() throws IOException {
        boolean any = false;
        for (JsonNode doubt : platform.get(Service.INDEX_CALC, Role.OPERATOR, "/api/v1/doubts")
                .path("items")) {
            if (doubt.path("waiting").asBoolean()
                    && (indices.isEmpty()
                            || doubt.path("indices").valueStream().anyMatch(id -> indices.contains(id.asText())))) {
                any = true;
                err.println(
                        Terminal.printable("In doubt: " + doubt.path("detail").asText()));
                err.println("  If it is wrong: " + doubt.path("remedy").asText() + ", with 'load --correct'.");
                err.println(Terminal.printable("  If it is right: indexwerk confirm "
                        + Wording.shellWord(doubt.path("instrument").asText()) + " "
                        + doubt.path("date").asText() + " --reason \"...\""));
            }
        }
        return any;
    }

    private JsonNode await(Service service, Role role, String counter, long number) throws IOException {
        long start = System.nanoTime();
        Duration notice = FIRST_NOTICE;
        Standstill standstill = new Standstill();
        while (true) {
            JsonNode progress = platform.get(service, role, "/api/v1/progress");
            long reached = progress.path(counter).asLong();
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

    private void printTable(List<JsonNode> states) {
        if (states.isEmpty()) {
            return;
        }
        TextTable table = new TextTable("index", "last close", "state");
        states.stream()
                .limit(MOST_ROWS)
                .forEach(state -> table.add(
                        state.path("id").asText(), state.path("lastClose").asText("none"), describe(state)));
        table.print(out, "");
        if (states.size() > MOST_ROWS) {
            out.println("and " + (states.size() - MOST_ROWS) + " more, which 'indexwerk status' counts.");
        }
    }

    private static String describe(JsonNode state) {
        List<String> awaited = new ArrayList<>();
        state.path("waitsFor").forEach(what -> awaited.add(what.asText()));
        if (awaited.isEmpty()) {
            return state.path("state").asText();
        }
        return state.path("nextDay").asText() + " waits for "
                + Shortlist.of(awaited, 1).words();
    }
}
