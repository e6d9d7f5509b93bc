package org.indexwerk.benchmarks.platform;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.testing.RunningPlatform;

/** Corrects one close of last week, again and again, on a platform that holds a {@link LongBook}. */
final class Restating {
    private static final int INSTRUMENT = 7;
    private static final LocalDate MONDAY_OF_LAST_WEEK = LongBook.FIRST_FURTHER_DAY.minusWeeks(2);
    private static final int WARM_UP_RUNS = 10;
    private static final int RUNS = 21;

    private final RunningPlatform platform;

    private Restating(RunningPlatform platform) {
        this.platform = platform;
    }

    /** From the request, with its preview, until the restatement is published. */
    static double[] seconds(LongBook book, Scorecard card) throws IOException {
        try (RunningPlatform platform = Platforms.create()) {
            platform.start();
            platform.command("load", book.writeHistory(platform.newFolder())).orThrow();
            return new Restating(platform).measure(book, card);
        }
    }

    private double[] measure(LongBook book, Scorecard card) {
        IntStream.range(0, WARM_UP_RUNS).forEach(this::correct);
        double indicesBefore = metric("indexwerk_restatements_total");
        double closesBefore = metric("indexwerk_restatement_closes_total");
        double[] runs = new double[RUNS];
        Arrays.setAll(runs, run -> Platforms.secondsFor(() -> correct(WARM_UP_RUNS + run)));

        String name = book.years() + " years of " + book.indices() + " indices: ";
        List<Integer> holders = IntStream.range(0, book.indices())
                .filter(index -> LongBook.inputsOf(index).contains(INSTRUMENT))
                .boxed()
                .toList();
        for (int holder : holders) {
            String route =
                    "/api/v1/indices/I" + holder + "/levels?from=" + MONDAY_OF_LAST_WEEK + "&to=" + MONDAY_OF_LAST_WEEK;
            if (!platform.published(route).get(0).endsWith("," + (1 + WARM_UP_RUNS + RUNS))) {
                throw new IllegalStateException(
                        "I" + holder + " was not restated each time: " + platform.published(route));
            }
        }
        if (holders.isEmpty()) {
            throw new IllegalStateException("No index holds S" + INSTRUMENT + ". Ask for more indices.");
        }
        card.atMost(
                name + "indices calculated",
                (metric("indexwerk_restatements_total") - indicesBefore) / RUNS,
                holders.size(),
                "indices");
        card.figure(
                name + "closes calculated",
                (metric("indexwerk_restatement_closes_total") - closesBefore) / RUNS,
                "closes");
        return runs;
    }

    private void correct(int run) {
        String reply = platform.postJson(
                        "market-data",
                        "operator",
                        "/api/v1/corrections?reason=A+benchmark",
                        "{\"prices\": [{\"date\": \"" + MONDAY_OF_LAST_WEEK + "\", \"instrument\": \"S" + INSTRUMENT
                                + "\", \"close\": " + (103 + run % 2) + "}]}")
                .body();
        long batch = (long) number(reply, "\"state\":\"applied\".*?\"batch\":");
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
        String calculated = progressOf("index-calc", "batch", batch, deadline);
        progressOf("publication", "results", (long) number(calculated, "\"results\":"), deadline);
    }

    /** Asks every few milliseconds: a slower poll would hide the difference that is to be measured. */
    private String progressOf(String service, String counter, long wanted, long deadline) {
        while (System.nanoTime() - deadline < 0) {
            String progress = get(service, "/api/v1/progress");
            if (number(progress, "\"" + counter + "\":") >= wanted) {
                return progress;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(3));
        }
        throw new IllegalStateException(service + " did not reach " + counter + " " + wanted + ".");
    }

    private double metric(String name) {
        return number(get("index-calc", "/q/metrics"), "(?m)^" + name + " ");
    }

    private String get(String service, String path) {
        return platform.send(platform.request(service, "operator", path)).body();
    }

    private static double number(String text, String before) {
        Matcher found = Pattern.compile(before + "([0-9.E]+)").matcher(text);
        if (!found.find()) {
            throw new IllegalStateException("There is no " + before + " in: " + text);
        }
        return Double.parseDouble(found.group(1));
    }
}
