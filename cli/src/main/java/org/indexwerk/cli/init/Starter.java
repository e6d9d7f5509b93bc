package org.indexwerk.cli.init;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.cli.CommandException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.facts.ContractCode;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.indexwerk.formats.methods.MethodFormats;

/** A commented definition of one kind, and the generated data that it needs. */
record Starter(String rules) {
    private static final String LABEL =
            "# Generated sample data, not market data. Delete this file once you have your own.\n";
    private static final List<String> STOCKS = List.of("AAA", "BBB", "CCC");
    private static final String RATE = "CASH";
    private static final String ROOT = "FUT";
    private static final List<YearMonth> DELIVERIES = Stream.iterate(
                    YearMonth.of(2023, 12), month -> month.plusMonths(3))
            .limit(7)
            .toList();

    /** Each kind's rules, by its name. */
    private static Map<String, String> all() {
        Map<String, String> all = new TreeMap<>();
        MethodFormats.ALL.forEach(format -> all.putAll(format.starters()));
        return all;
    }

    /** The names, for the help of {@code --kind}. */
    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return all().keySet().iterator();
        }
    }

    static Starter named(String name) {
        return all().entrySet().stream()
                .filter(kind ->
                        kind.getKey().equalsIgnoreCase(name.replace("-", "").replace("_", "")))
                .map(kind -> new Starter(kind.getValue()))
                .findFirst()
                .orElseThrow(() -> new CommandException("There is no such kind of index. Give --kind one of "
                        + String.join(", ", all().keySet()) + "."));
    }

    static boolean isSampleId(String id) {
        return id.equalsIgnoreCase(RATE) || STOCKS.stream().anyMatch(id::equalsIgnoreCase);
    }

    String definition(String id) throws IOException {
        return resource("common").replace("MYINDEX", id) + "\n" + rules;
    }

    /** The files by their paths in the book. */
    Map<String, String> data(String id) throws IOException {
        Inputs inputs = DefinitionReader.read("sample", definition("SAMPLE"))
                .methodology()
                .inputs();
        Map<String, String> files = new LinkedHashMap<>();
        if (!inputs.roots().isEmpty()) {
            return Map.of("prices/sample.csv", LABEL + contracts(), "instruments.csv", LABEL + expiries());
        }
        files.put("prices/sample.csv", LABEL + prices());
        files.put("instruments.csv", LABEL + """
                id,name,currency,country,sector
                AAA,Sample stock A,EUR,DE,Technology
                BBB,Sample stock B,EUR,FR,Technology
                CCC,Sample stock C,EUR,NL,Technology
                """);
        if (inputs.candidates() != null) {
            files.put("shares.csv", LABEL + """
                    date,instrument,shares,free_float
                    2023-09-01,AAA,90000000,60
                    2023-09-01,BBB,50000000,100
                    2023-09-01,CCC,30000000,85
                    """);
        }
        if (inputs.weightsTable() != null) {
            files.put("weights/" + id + ".csv", LABEL + """
                    date,instrument,weight
                    2024-01-02,AAA,60
                    2024-01-02,BBB,40
                    2024-04-02,AAA,70
                    2024-04-02,CCC,-10
                    2024-04-02,CASH,40
                    """);
        }
        if (inputs.has(Inputs.Extra.FORWARDS)) {
            files.put("fx/EURUSD.csv", LABEL + dollars(1));
            files.put("forwards/EURUSD.csv", LABEL + dollars(1.0015));
        }
        if (!inputs.rates().isEmpty()) {
            StringBuilder rates = new StringBuilder(LABEL + "date,percent\n");
            days().forEach(day -> rates.append(day).append(",3.5\n"));
            files.put("rates/" + RATE + ".csv", rates.toString());
        }
        return files;
    }

    /** A seeded random walk, so that every new book is the same. */
    private static String prices() {
        StringBuilder text = new StringBuilder("date,instrument,close,volume\n");
        Random random = new Random(1);
        for (String stock : STOCKS) {
            double close = 40 + random.nextInt(60);
            for (LocalDate day : days()) {
                close *= StrictMath.exp(0.0004 + 0.012 * random.nextGaussian());
                text.append(day + "," + stock + "," + Numbers.decimal(close, 2) + ","
                        + (100_000 + random.nextInt(400_000)) + "\n");
            }
        }
        return text.toString();
    }

    private static String dollars(double premium) {
        StringBuilder text = new StringBuilder("date,rate\n");
        Random random = new Random(2);
        double rate = 1.08;
        for (LocalDate day : days()) {
            rate *= StrictMath.exp(0.004 * random.nextGaussian());
            text.append(day + "," + Numbers.decimal(rate * premium, 5) + "\n");
        }
        return text.toString();
    }

    /** Quarterly contracts, each a little dearer than the one before. */
    private static String contracts() {
        StringBuilder text = new StringBuilder("date,instrument,close\n");
        Random random = new Random(3);
        double spot = 80;
        for (LocalDate day : days()) {
            spot *= StrictMath.exp(0.012 * random.nextGaussian());
            for (YearMonth delivery : DELIVERIES) {
                long left = ChronoUnit.DAYS.between(day, expiry(delivery));
                if (left >= 0) {
                    text.append(day + "," + ContractCode.idOf(ROOT, delivery) + ","
                            + Numbers.decimal(spot * (1 + 0.04 * left / 365), 2) + "\n");
                }
            }
        }
        return text.toString();
    }

    private static String expiries() {
        return DELIVERIES.stream()
                .map(delivery -> ContractCode.idOf(ROOT, delivery) + ",EUR," + expiry(delivery) + "\n")
                .collect(Collectors.joining("", "id,currency,last_trading_day\n", ""));
    }

    private static LocalDate expiry(YearMonth delivery) {
        return delivery.atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.FRIDAY));
    }

    private static List<LocalDate> days() {
        return LocalDate.of(2023, 9, 1)
                .datesUntil(LocalDate.of(2024, 7, 1))
                .filter(TradingCalendar::isWeekday)
                .toList();
    }

    private static String resource(String name) throws IOException {
        try (InputStream text = Objects.requireNonNull(Starter.class.getResourceAsStream(name + ".yaml"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
