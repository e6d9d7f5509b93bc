package org.indexwerk.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.indexwerk.cli.Books;
import org.indexwerk.engine.calendar.TradingCalendar;

/** Generated facts for fifteen months: five stocks in two currencies, with dividends, a split, gaps and a day of ticks. */
final class RandomBook {
    private static final List<String> STOCKS = List.of("A", "B", "C", "D", "E");
    private static final LocalDate SPLIT = LocalDate.of(2023, 9, 12);
    private static final LocalDate TICKS = LocalDate.of(2023, 6, 14);

    private RandomBook() {}

    static void write(Path folder, SplittableRandom random) throws IOException {
        StringBuilder prices = new StringBuilder("date,instrument,close\n");
        StringBuilder actions =
                new StringBuilder("instrument,type,ex_date,amount,new,old\nB,split," + SPLIT + ",,2,1\n");
        StringBuilder rates = new StringBuilder("date,RATE\n");
        StringBuilder fx = new StringBuilder("date,EURUSD\n");
        StringBuilder ticks = new StringBuilder("time,instrument,price\n");
        double[] closes = new double[STOCKS.size()];
        Arrays.fill(closes, 100);
        double dollars = 1.1;
        for (LocalDate day : LocalDate.of(2023, 1, 2)
                .datesUntil(LocalDate.of(2024, 4, 6))
                .filter(TradingCalendar::isWeekday)
                .toList()) {
            for (int hour = 9; day.equals(TICKS) && hour < 17; hour++) {
                ticks.append(line("%sT%02d:00:00Z,A,%.3f", day, hour, closes[0] * (1 - 0.015 * (hour - 9))));
            }
            closes[1] /= day.equals(SPLIT) ? 2 : 1;
            for (int stock = 0; stock < closes.length; stock++) {
                closes[stock] *= 1 + 0.015 * random.nextGaussian();
                if (stock != 2 || random.nextInt(40) > 0) {
                    prices.append(line("%s,%s,%.3f", day, STOCKS.get(stock), closes[stock]));
                }
                if (random.nextInt(90) == 0 && !day.equals(SPLIT)) {
                    actions.append(line("%s,cash_dividend,%s,%.2f,,", STOCKS.get(stock), day, closes[stock] / 100));
                }
            }
            dollars *= 1 + 0.004 * random.nextGaussian();
            fx.append(line("%s,%.5f", day, dollars));
            rates.append(line("%s,%.2f", day, 3 + random.nextDouble() / 10));
        }
        Books.write(
                folder,
                "prices/all.csv",
                prices.toString(),
                "actions.csv",
                actions.toString(),
                "rates/all.csv",
                rates.toString(),
                "fx/all.csv",
                fx.toString(),
                "ticks/all.csv",
                ticks.toString(),
                "withholding.csv",
                "country,percent\nUS,30\nDE,25\n",
                "shares.csv",
                "date,instrument,shares\n2023-01-02,A,1000\n2023-01-02,B,1100\n2023-01-02,C,1200\n2023-01-02,D,900\n2023-01-02,E,1000\n",
                "instruments.csv",
                "id,currency,country\nA,USD,US\nB,USD,US\nC,USD,US\nD,USD,US\nE,EUR,DE\n");
    }

    private static String line(String format, Object... cells) {
        return String.format(Locale.ROOT, format + "\n", cells);
    }
}
