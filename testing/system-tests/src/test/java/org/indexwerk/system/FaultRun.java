package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.vendors.WebhookReceiver;

/** Replays a book and corrects it again and again, under {@link Faults}, and then checks that nothing was lost. */
final class FaultRun {
    static final Executor OWN_THREAD = work -> new Thread(work).start();

    private static final String DIVIDEND = "ERLE,cash_dividend,2025-04-07,";
    private static final Pattern FILED_CLOSE = Pattern.compile("^(\\w+),.*?,(\\d{4}-\\d\\d-\\d\\d,[^,]*,\\w+,\\d+),.*");
    private static final int SPEED = 2_500;
    private static final int TRIES = 5;

    private final RunningPlatform platform;
    private final Faults faults;
    private final Map<String, Integer> checked = new TreeMap<>();

    FaultRun(RunningPlatform platform, Faults faults) {
        this.platform = platform;
        this.faults = faults;
    }

    /**
     * Has each kind of fault once. The prefix and the currency must be new to the platform.
     *
     * @param beside further faults, which last until they are closed
     * @param others more books to load meanwhile
     */
    void round(String prefix, String currency, Supplier<AutoCloseable> beside, List<Path> others) throws Exception {
        int faultCount = faults.kinds().size();
        Path book = Books.example(platform, prefix, currency);
        Path first = Books.calculated(platform, book);
        Map<String, List<String>> expected = Books.closes(first);
        Set<String> versions = versions(expected);
        DoubleFeeder feeder = new DoubleFeeder(platform, prefix + "FED");
        String name = "faults-" + currency.toLowerCase(Locale.ROOT);
        String[] indices = expected.keySet().toArray(String[]::new);
        try (Vendor vendor = new Vendor(platform, name, indices).start();
                FixSubscription fix = new FixSubscription(vendor.fix(), indices)) {
            CompletableFuture<Void> breaking = CompletableFuture.runAsync(() -> faults.inflict(faultCount), OWN_THREAD);
            var feeding = CompletableFuture.runAsync(() -> feeder.feedUntil(breaking::isDone), OWN_THREAD);
            try (AutoCloseable further = beside.get()) {
                others.forEach(other -> persist("load", other));
                persist("replay", book, "--speed", SPEED);
                int cents = 75;
                do {
                    expected = correct(book, cents, expected);
                    versions.addAll(versions(expected));
                    cents += 25;
                } while (!breaking.isDone());
            } finally {
                CompletableFuture.allOf(breaking, feeding).join();
            }

            count("acknowledged facts", feeder.assertAllAreKeptOnce());
            expected.forEach((index, rows) -> Books.assertSame(index, Books.publishedCloses(platform, index), rows));
            Books.assertIntraday(platform, first);
            for (Path other : others) {
                Path results = Books.calculated(platform, other);
                Books.assertCloses(platform, results);
                count(
                        "closes of other books",
                        Files.readAllLines(results.resolve("levels.csv")).size() - 1);
            }
            count(
                    "intraday levels",
                    Files.readAllLines(first.resolve("intraday.csv")).size() - 1);
            assertThat(platform.published("/api/v1/indices/" + prefix + "SILVER4/events"))
                    .filteredOn(event -> event.contains(",reset,"))
                    .singleElement()
                    .asString()
                    .contains("2025-03-12");
            assertHas("the webhook", () -> heard(vendor.webhooks()), versions);
            assertHas("FIX", fix::closes, versions);
            assertHas("SFTP", () -> filed(vendor.sftp().folder()), versions);
            count("versions of closes", versions.size());
            assertThat(platform.send(platform.request("publication", "operator", "/api/v1/rejections"))
                            .body())
                    .contains("[")
                    .doesNotContain("conflict", "unreadable");
            platform.command("audit", "verify").orThrow();
            platform.command("vendor", "remove", name).orThrow();
        }
    }

    @Override
    public String toString() {
        return "faults " + faults.dealt() + ", checked " + checked;
    }

    /** Returns the closes that must now be published. Exactly those whose level changes get their next version. */
    private Map<String, List<String>> correct(Path book, int cents, Map<String, List<String>> before)
            throws IOException {
        Path actions = book.resolve("actions.csv");
        String amount = "%d.%02d".formatted(cents / 100, cents % 100);
        Files.writeString(actions, Files.readString(actions).replaceFirst(DIVIDEND + "[0-9.]+", DIVIDEND + amount));
        Map<String, List<String>> after = new TreeMap<>();
        Books.closes(Books.calculated(platform, book)).forEach((index, rows) -> {
            List<String> versioned = new ArrayList<>();
            for (String row : rows) {
                String old = before.get(index).get(versioned.size());
                String unversioned = row.substring(0, row.lastIndexOf(',') + 1);
                int version = Integer.parseInt(old.substring(old.lastIndexOf(',') + 1));
                versioned.add(old.startsWith(unversioned) ? old : unversioned + (version + 1));
            }
            after.put(index, versioned);
        });
        assertThat(after).isNotEqualTo(before);
        persist("load", book, "--correct", "The dividend was " + amount);
        persist("load", book);
        count("corrections", 1);
        return after;
    }

    /** A command may give up in an outage, as long as giving it again does no harm. */
    private void persist(Object... command) {
        RunningPlatform.Outcome outcome = platform.command(command);
        for (int tried = 1; tried < TRIES && !isDone(outcome); tried++) {
            System.out.println("Giving " + command[0] + " again, after: " + outcome.err());
            count("commands given again", 1);
            Health.awaitAllUp(platform);
            outcome = platform.command(command);
        }
        if (!isDone(outcome)) {
            outcome.orThrow();
        }
    }

    /** A load reports any doubt that is open when it ends. */
    private static boolean isDone(RunningPlatform.Outcome outcome) {
        return outcome.status() == 0 || outcome.err().contains("In doubt: The close of " + Evenings.INSTRUMENT);
    }

    /** Every version of every close, and nothing else. So no version came with two levels. */
    private static void assertHas(String channel, Callable<Set<String>> closes, Set<String> versions) throws Exception {
        await(channel + " has every close")
                .atMost(RunningPlatform.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(closes.call()).containsAll(versions));
        assertThat(closes.call()).as(channel).isEqualTo(versions);
    }

    private static Set<String> filed(Path folder) throws IOException {
        Set<String> closes = new HashSet<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*_levels.csv")) {
            for (Path file : files) {
                Files.readAllLines(file).stream()
                        .skip(1)
                        .map(row -> FILED_CLOSE.matcher(row).replaceFirst("$1,$2"))
                        .forEach(closes::add);
            }
        }
        return closes;
    }

    private static Set<String> heard(WebhookReceiver vendor) {
        return vendor.attempts().stream()
                .filter(call -> Set.of("index.close", "index.restatement").contains(call.type()))
                .map(call -> String.join(
                        ",",
                        call.data("index"),
                        call.data("date"),
                        call.data("level"),
                        call.data("status"),
                        call.data("version")))
                .collect(Collectors.toSet());
    }

    private static Set<String> versions(Map<String, List<String>> closes) {
        Set<String> versions = new HashSet<>();
        closes.forEach((index, rows) -> rows.forEach(row -> versions.add(index + "," + row)));
        return versions;
    }

    private void count(String what, int more) {
        checked.merge(what, more, Integer::sum);
    }
}
