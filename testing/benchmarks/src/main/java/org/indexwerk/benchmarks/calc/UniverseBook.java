package org.indexwerk.benchmarks.calc;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.indexwerk.engine.calendar.TradingCalendar;

/** A generated book: stocks with volumes and quarterly dividends over ten years, in long CSV files, and 30 indices that select among them. */
public final class UniverseBook {

    public static final int STOCKS = 3000;

    private static final List<LocalDate> DAYS = LocalDate.of(2014, 9, 1)
            .datesUntil(LocalDate.of(2024, 9, 1))
            .filter(TradingCalendar::isWeekday)
            .toList();
    private static final List<Integer> COUNTS = List.of(30, 50, 100, 200, 300, 500, 750, 1000, 1500, 2000);
    private static final List<String> KINDS = List.of(
            "weighting: marketCap, returns: price",
            "weighting: marketCap, maxWeight: 5%, returns: net",
            "weighting: equal, returns: gross");
    private static final int STOCKS_A_FILE = 300;
    private static final int DAYS_A_QUARTER = 65;

    private UniverseBook() {}

    /** The folder of the book of that size, which is generated on first use. */
    public static Path of(int stocks) throws IOException {
        Path folder = Path.of(
                System.getProperty("indexwerk.root", "."),
                "testing",
                "benchmarks",
                "target",
                "books",
                "universe-" + stocks);
        if (Files.exists(folder.resolve("indices"))) {
            return folder;
        }
        Files.createDirectories(folder.resolve("prices"));
        Files.writeString(folder.resolve("withholding.csv"), "country,percent\nUS,30\n");
        SplittableRandom random = new SplittableRandom(1);
        try (Writer instruments = Files.newBufferedWriter(folder.resolve("instruments.csv"));
                Writer shares = Files.newBufferedWriter(folder.resolve("shares.csv"));
                Writer actions = Files.newBufferedWriter(folder.resolve("actions.csv"))) {
            instruments.write("id,currency,country\n");
            shares.write("date,instrument,shares\n");
            actions.write("instrument,type,ex_date,amount\n");
            for (int first = 0; first < stocks; first += STOCKS_A_FILE) {
                try (Writer prices =
                        Files.newBufferedWriter(folder.resolve("prices").resolve("part-" + first + ".csv"))) {
                    prices.write("date,instrument,close,volume\n");
                    for (int stock = first; stock < Math.min(stocks, first + STOCKS_A_FILE); stock++) {
                        String id = WideBook.stock(stock);
                        instruments.write(id + ",USD,US\n");
                        shares.write(DAYS.get(0) + "," + id + ","
                                + Math.round(2e8 * Math.exp(1.2 * random.nextGaussian())) + "\n");
                        writeStock(id, random, prices, actions);
                    }
                }
            }
        }
        writeIndices(Files.createDirectories(folder.resolve("indices")));
        return folder;
    }

    private static void writeStock(String id, SplittableRandom random, Writer prices, Writer actions)
            throws IOException {
        int exDay = 1 + random.nextInt(DAYS_A_QUARTER - 1);
        double logPrice = 0;
        for (int day = 0; day < DAYS.size(); day++) {
            // A slight pull to the start keeps the prices, and so the file's size, in bounds.
            logPrice = 0.999 * logPrice + 0.015 * random.nextGaussian();
            long cents = Math.round(8000 * Math.exp(logPrice));
            prices.write(DAYS.get(day) + "," + id + "," + BigDecimal.valueOf(cents, 2) + ","
                    + (100_000 + random.nextInt(2_000_000)) + "\n");
            if (day % DAYS_A_QUARTER == exDay) {
                actions.write(
                        id + ",cash_dividend," + DAYS.get(day) + "," + BigDecimal.valueOf(1 + cents / 200, 2) + "\n");
            }
        }
    }

    private static void writeIndices(Path folder) throws IOException {
        for (int count : COUNTS) {
            for (int kind = 0; kind < KINDS.size(); kind++) {
                String id = "TOP" + count + "-" + kind;
                Files.writeString(folder.resolve(id + ".yaml"), """
                        # Generated for a benchmark.
                        id: %s
                        currency: USD
                        start: {date: 2015-01-02, level: 1000}
                        basket: {%s, selection: {minTradedValue: 1000000, count: %d},
                          review: {months: [3, 6, 9, 12], selection: first friday, adjustment: third friday}}
                        """.formatted(id, KINDS.get(kind), count));
            }
        }
    }
}
