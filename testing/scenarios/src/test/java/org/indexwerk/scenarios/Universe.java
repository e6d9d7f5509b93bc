package org.indexwerk.scenarios;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;

/** Generated stocks in two currencies, with free floats, fields and corporate actions. */
final class Universe {
    static final int STOCKS = 40;
    static final LocalDate START = LocalDate.of(2024, 1, 2);

    private static final Facts NOTHING_YET = Facts.builder(Calendars.NONE).build();
    private static final List<LocalDate> DAYS = LocalDate.of(2022, 12, 1)
            .datesUntil(LocalDate.of(2024, 10, 1))
            .filter(TradingCalendar::isWeekday)
            .toList();

    private final Map<String, StringBuilder> files = new HashMap<>();
    private final Random random;
    private final double dailyMove;

    /** With a {@code dailyMove} of zero, a price moves only by what an action takes from it. */
    Universe(long seed, double dailyMove) {
        random = new Random(seed);
        this.dailyMove = dailyMove;
        add("instruments.csv", "id,currency,country,sector");
        add("prices/all.csv", "date,instrument,close");
        add("shares.csv", "date,instrument,shares,free_float");
        add("actions.csv", "instrument,type,ex_date,amount,new,old,price,other");
        add("data/yield.csv", "date,instrument,value");
        add("withholding.csv", "country,percent\nDE,26\nFR,25\nUS,30\nNL,15");
        add("fx/EURUSD.csv", "date,rate");
        add("rates/ESTR.csv", "date,percent");
        DAYS.forEach(day -> {
            add("fx/EURUSD.csv", day + "," + (1.1 + dailyMove * random.nextDouble()));
            add("rates/ESTR.csv", day + ",3.5");
        });
        for (int number = 0; number < STOCKS; number++) {
            addStock(number);
        }
    }

    static String sectorOf(String id) {
        int number = Integer.parseInt(id.substring(1));
        return number % 5 < 3 ? "payments" : "S" + number % 5;
    }

    static String countryOf(String id) {
        return List.of("DE", "FR", "US", "NL").get(Integer.parseInt(id.substring(1)) % 4);
    }

    private void addStock(int number) {
        String id = "S" + number;
        add("instruments.csv", String.join(",", id, number % 4 == 2 ? "USD" : "EUR", countryOf(id), sectorOf(id)));
        long shares = Math.round(1e8 * Math.exp(random.nextGaussian()));
        add("shares.csv", DAYS.get(0) + "," + id + "," + shares + "," + (30 + random.nextInt(71)));
        add("data/yield.csv", DAYS.get(0) + "," + id + "," + (1 + random.nextInt(50) / 10.0));
        double price = 50 + random.nextInt(100);
        for (LocalDate day : DAYS) {
            int draw = day.isAfter(START) ? random.nextInt(400) : Integer.MAX_VALUE;
            price *= Math.exp(dailyMove * random.nextGaussian());
            String row = id + ",%s," + day + ",%s";
            if (draw < 3) {
                add(
                        "actions.csv",
                        row.formatted(draw == 0 ? "special_dividend" : "cash_dividend", price / 50 + ",,,,"));
                price -= price / 50;
            } else if (draw == 3) {
                add("actions.csv", row.formatted("split", ",2,1,,"));
                price /= 2;
            } else if (draw == 4) {
                add("actions.csv", row.formatted("rights", ",1,4," + price / 2 + ","));
                price -= price / 2 / 5;
            }
            add("prices/all.csv", day + "," + id + "," + price);
            if (draw == 5 && number % 8 == 7) {
                add("actions.csv", row.formatted("merger", ",1,3,,S0"));
                return;
            }
        }
    }

    /** Adds a line to a file. */
    Universe add(String path, String line) {
        files.computeIfAbsent(path, unused -> new StringBuilder()).append(line).append('\n');
        return this;
    }

    /** Adds an index in euros that starts at 100. {@code rest} is the YAML after that. */
    Universe index(String id, String rest) {
        return add(
                "indices/" + id + ".yaml",
                "id: " + id + "\ncurrency: EUR\ndecimals: 6\nstart: {date: " + START + ", level: 100}\n" + rest);
    }

    Book book() {
        Map<String, byte[]> bytes = new HashMap<>();
        files.forEach((path, text) -> bytes.put(path, text.toString().getBytes(StandardCharsets.UTF_8)));
        return BookReader.readPart(bytes, NOTHING_YET, List.of());
    }

    BookRun run() {
        Book book = book();
        return new BookRun(book.definitions(), book.facts(), null);
    }
}
