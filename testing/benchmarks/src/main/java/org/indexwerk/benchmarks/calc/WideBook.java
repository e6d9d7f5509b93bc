package org.indexwerk.benchmarks.calc;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.calendar.TradingCalendar;

/** A generated book: an equal-weight basket, adjusted monthly, on random walks in one wide CSV. */
public final class WideBook {
    public static final String INDEX = "WIDE";
    public static final int STOCKS = 500;
    public static final int DAYS = 5040;

    private static final LocalDate FIRST_DAY = LocalDate.of(2005, 1, 3);
    private static final double DAILY_VOLATILITY = 0.015;
    private static final long SEED = 1;

    private WideBook() {}

    /** The folder of the book of that size, which is generated on first use. */
    public static Path of(int stocks, int days) throws IOException {
        Path folder = Path.of(System.getProperty("indexwerk.root", "."), "testing", "benchmarks", "target", "books")
                .resolve("wide-" + stocks + "x" + days);
        Path definition = folder.resolve("indices").resolve(INDEX + ".yaml");
        if (!Files.exists(definition)) {
            Files.createDirectories(folder.resolve("prices"));
            Files.createDirectories(folder.resolve("indices"));
            writePrices(prices(folder), stocks, days);
            Files.writeString(definition, definition(stocks));
        }
        return folder;
    }

    public static Path prices(Path folder) {
        return folder.resolve("prices").resolve("wide.csv");
    }

    static String stock(int number) {
        return String.format(Locale.ROOT, "S%04d", number);
    }

    private static String definition(int stocks) {
        StringBuilder yaml = new StringBuilder("""
                # Generated for a benchmark.
                id: WIDE
                name: Generated equal-weight basket
                currency: USD
                start: {date: 2005-01-03, level: 100}
                basket:
                  review: {months: all, adjustment: last business day}
                  weights:
                """);
        for (int stock = 0; stock < stocks; stock++) {
            yaml.append("    ").append(stock(stock)).append(": ").append(Numbers.percent(1.0 / stocks));
            yaml.append('\n');
        }
        return yaml.toString();
    }

    private static void writePrices(Path file, int stocks, int days) throws IOException {
        SplittableRandom random = new SplittableRandom(SEED);
        double[] logPrices = new double[stocks];
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("date");
            for (int stock = 0; stock < stocks; stock++) {
                out.write("," + stock(stock));
            }
            out.write('\n');
            Iterator<LocalDate> dates = Stream.iterate(FIRST_DAY, date -> date.plusDays(1))
                    .filter(TradingCalendar::isWeekday)
                    .limit(days)
                    .iterator();
            while (dates.hasNext()) {
                out.write(dates.next().toString());
                for (int stock = 0; stock < stocks; stock++) {
                    // A slight pull to the start keeps the prices, and so the file's size, in bounds.
                    logPrices[stock] = 0.999 * logPrices[stock] + DAILY_VOLATILITY * random.nextGaussian();
                    out.write(',');
                    out.write(BigDecimal.valueOf(Math.round(120e4 * Math.exp(logPrices[stock])), 4)
                            .toPlainString());
                }
                out.write('\n');
            }
        }
    }
}
