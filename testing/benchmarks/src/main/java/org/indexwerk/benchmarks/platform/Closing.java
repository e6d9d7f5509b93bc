package org.indexwerk.benchmarks.platform;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.testing.RunningPlatform;

/**
 * Closes further days on two platforms that hold a {@link LongBook} of one year and of ten. They take turns, so that a
 * change in the machine's speed falls on both.
 */
final class Closing implements AutoCloseable {
    private static final int RESTARTS = 5;
    private static final int WARM_UP_DAYS = 6;
    private static final int DAYS = 21;

    private final LongBook book;
    private final RunningPlatform platform = Platforms.create();
    private final double[] afterRestart = new double[RESTARTS];
    private final double[] seconds = new double[DAYS];

    private Closing(LongBook book) throws IOException {
        this.book = book;
        String kept = System.getProperty("keep");
        if (kept != null) {
            platform.withData(Path.of(kept, book.indices() + "-indices-" + book.years() + "-years"));
        }
    }

    static void measure(int indices, Scorecard card) throws IOException {
        try (Closing oneYear = new Closing(new LongBook(indices, 1));
                Closing tenYears = new Closing(new LongBook(indices, 10))) {
            oneYear.loadHistory(card);
            tenYears.loadHistory(card);
            for (int restart = 0; restart < RESTARTS; restart++) {
                oneYear.closeAfterRestart(restart, card);
                tenYears.closeAfterRestart(restart, card);
            }
            card.atMost(
                    "first close after a restart: ten years / one year",
                    Main.median(tenYears.afterRestart) / Main.median(oneYear.afterRestart),
                    1.2,
                    "times");
            oneYear.platform.start();
            tenYears.platform.start();
            for (int day = -WARM_UP_DAYS; day < DAYS; day++) {
                for (Closing closing : day % 2 == 0 ? List.of(oneYear, tenYears) : List.of(tenYears, oneYear)) {
                    double taken = closing.closeNextDay();
                    if (day >= 0) {
                        closing.seconds[day] = taken;
                    }
                }
            }
            double baseline = oneYear.report(card);
            card.atMost("one more close: ten years / one year", tenYears.report(card) / baseline, 1.2, "times");
        }
    }

    /** A kept platform has all of it, or goes on where it was stopped. */
    private void loadHistory(Scorecard card) throws IOException {
        platform.start();
        card.figure(name("history"), secondsToLoad(book.writeHistory(platform.newFolder())), "s");
        platform.stop();
    }

    /** The other platform is stopped meanwhile, so that both have the cores to themselves. */
    private void closeAfterRestart(int restart, Scorecard card) throws IOException {
        platform.start();
        afterRestart[restart] = closeNextDay();
        card.figure(name("first close after restart " + (restart + 1)), afterRestart[restart], "s");
        platform.stop();
    }

    /** From the start of {@code load} with one day's prices until all its closes are published. */
    private double closeNextDay() throws IOException {
        LocalDate day = Stream.iterate(lastClose().plusDays(1), date -> date.plusDays(1))
                .filter(TradingCalendar::isWeekday)
                .findFirst()
                .orElseThrow();
        double taken = secondsToLoad(LongBook.writePrices(platform.newFolder(), List.of(day)));
        if (!lastClose().equals(day)) {
            throw new IllegalStateException("The close of " + day + " was not published.");
        }
        return taken;
    }

    private double secondsToLoad(Path folder) {
        return Platforms.secondsFor(() -> platform.command("load", folder).orThrow());
    }

    private LocalDate lastClose() {
        List<String> rows =
                platform.published("/api/v1/indices/I0/levels?from=" + LongBook.FIRST_FURTHER_DAY.minusWeeks(1));
        return LocalDate.parse(rows.get(rows.size() - 1).split(",", -1)[0]);
    }

    private double report(Scorecard card) {
        card.figure(name("fastest close"), Arrays.stream(seconds).min().orElseThrow(), "s");
        card.figure(name("slowest close"), Arrays.stream(seconds).max().orElseThrow(), "s");
        card.figure(name("one more close"), Main.median(seconds), "s");
        return Main.median(seconds);
    }

    private String name(String figure) {
        return book.years() + " years of " + book.indices() + " indices: " + figure;
    }

    @Override
    public void close() throws IOException {
        platform.close();
    }
}
