package org.indexwerk.cli.demobook;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.formats.results.CsvOutput;
import org.indexwerk.formats.results.StagedFiles;

/** Writes the generated facts from a first day up to an instant, as the files of a book. */
final class FactFiles {
    private static final int NOTICE_DAYS = 30;
    private static final Duration CRASH_TICK_INTERVAL = Duration.ofMinutes(2);

    private final List<Asset> assets;
    private final List<Asset> pairs;
    private final LocalDate firstDay;
    private final Instant now;
    private final LocalDate today;

    FactFiles(List<Asset> assets, List<Asset> pairs, LocalDate firstDay, Instant now) {
        this.assets = assets;
        this.pairs = pairs;
        this.firstDay = firstDay;
        this.now = now;
        today = LocalDate.ofInstant(now, Venue.BERLIN);
    }

    void writeTo(Path book) throws IOException {
        csv(book, "instruments.csv", this::instruments);
        csv(book.resolve("prices"), "generated.csv", this::prices);
        csv(book.resolve("fx"), "generated.csv", this::fx);
        csv(book.resolve("rates"), "generated.csv", this::rates);
        csv(book.resolve("ticks"), "generated.csv", this::crashTicks);
        csv(book, "shares.csv", this::shares);
        csv(book, "actions.csv", this::actions);
        csv(book, "withholding.csv", this::withholding);
    }

    /** What only the divisor family and its hedged index read. */
    void writeFloatsAndForwardsTo(Path book) throws IOException {
        csv(book.resolve("shares"), "free-floats.csv", this::freeFloats);
        csv(book.resolve("forwards"), "generated.csv", this::forwards);
    }

    /** The list of instruments and their closes, which is all that futures need. */
    void writeContractsTo(Path book) throws IOException {
        csv(book, "instruments.csv", this::instruments);
        csv(book.resolve("prices"), "generated.csv", this::prices);
    }

    private void freeFloats(CsvOutput out) {
        out.row("date", "instrument", "shares", "free_float");
        for (Asset asset : assets) {
            if (asset.issuer() != null) {
                int percent = 100 - 5 * (asset.id().charAt(1) % 12);
                fixedDays(asset)
                        .findFirst()
                        .ifPresent(date -> out.row(date, asset.id(), asset.sharesOn(date), percent));
            }
        }
    }

    /** A forward rate differs from the FX rate by a month of the difference in interest. */
    private void forwards(CsvOutput out) {
        out.row(Stream.concat(Stream.of("date"), pairs.stream().map(Asset::id)).toArray());
        fixedDays(pairs.get(0))
                .forEach(date -> out.row(
                        Stream.<Object>concat(Stream.of(date), pairs.stream().map(pair -> {
                                    double difference = Market.ratePercent(pair.id(), date)
                                            .subtract(Market.ratePercent("EURIBOR3M", date))
                                            .doubleValue();
                                    return Numbers.decimal(
                                            pair.closeOn(date).doubleValue() * (1 + difference / 1200), 5);
                                }))
                                .toArray()));
    }

    static void csv(Path folder, String name, Consumer<CsvOutput> rows) throws IOException {
        try (StagedFiles files = new StagedFiles(folder)) {
            CsvOutput out = new CsvOutput(files.create(name));
            rows.accept(out);
            out.flush();
            files.commit();
        }
    }

    private void instruments(CsvOutput out) {
        out.row("id", "name", "currency", "exchange", "country", "sector", "root", "last_trading_day");
        for (Asset asset : assets) {
            Instrument row = asset.row();
            out.row(
                    row.id(),
                    row.name(),
                    row.currency(),
                    row.exchange(),
                    row.country(),
                    row.sector(),
                    row.root(),
                    row.lastTradingDay());
        }
    }

    private void prices(CsvOutput out) {
        out.row("date", "instrument", "close", "volume");
        for (Asset asset : assets) {
            fixedDays(asset).forEach(date -> out.row(date, asset.id(), asset.closeOn(date), asset.volumeOn(date)));
        }
    }

    private void fx(CsvOutput out) {
        out.row(Stream.concat(Stream.of("date"), pairs.stream().map(Asset::id)).toArray());
        fixedDays(pairs.get(0))
                .forEach(date -> out.row(
                        Stream.<Object>concat(Stream.of(date), pairs.stream().map(pair -> pair.closeOn(date)))
                                .toArray()));
    }

    /** A day's rates are known from its start, so that no close waits for one. */
    private void rates(CsvOutput out) {
        out.row("date", "EFFR", "EURIBOR3M");
        firstDay.datesUntil(today.plusDays(1))
                .filter(TradingCalendar::isWeekday)
                .forEach(
                        date -> out.row(date, Market.ratePercent("EFFR", date), Market.ratePercent("EURIBOR3M", date)));
    }

    private void crashTicks(CsvOutput out) {
        out.row("time", "instrument", "price");
        Asset silver = assets.stream()
                .filter(asset -> asset.id().equals(Market.SILVER))
                .findAny()
                .orElseThrow();
        Instant first = PricePath.CRASH_DAY
                .atTime(silver.venue().firstTick())
                .atZone(Venue.BERLIN)
                .toInstant();
        Stream.iterate(
                        first,
                        time -> silver.venue().ticksAt(time) && !time.isAfter(now),
                        time -> time.plus(CRASH_TICK_INTERVAL))
                .forEach(time -> out.row(time, silver.id(), silver.priceAt(time)));
    }

    private void shares(CsvOutput out) {
        out.row("date", "instrument", "shares");
        for (Asset asset : assets) {
            if (asset.issuer() != null) {
                fixedDays(asset).findFirst().ifPresent(date -> out.row(date, asset.id(), asset.sharesOn(date)));
            }
        }
    }

    /** Actions are announced some weeks ahead. A stock whose prices end has merged. */
    private void actions(CsvOutput out) {
        out.row("instrument", "type", "ex_date", "amount", "new", "old");
        LocalDate announced = today.plusDays(NOTICE_DAYS);
        for (Asset asset : assets) {
            Asset.Issuer issuer = asset.issuer();
            if (issuer == null) {
                continue;
            }
            if (issuer.dividendYield() > 0) {
                dividendDays(asset, announced).forEach(exDate -> {
                    double price =
                            asset.closeOn(exDate.minusDays(NOTICE_DAYS + 1)).doubleValue();
                    out.row(
                            asset.id(),
                            "cash_dividend",
                            exDate,
                            Numbers.decimal(price * issuer.dividendYield() / 4, 2),
                            null,
                            null);
                });
            }
            if (issuer.splitDay().isAfter(firstDay) && !issuer.splitDay().isAfter(announced)) {
                out.row(asset.id(), "split", issuer.splitDay(), null, issuer.splitInto(), 1);
            }
            if (!asset.last().isAfter(announced)) {
                out.row(asset.id(), "merger", asset.last(), null, null, null);
            }
        }
    }

    /** Each quarter, in a month and on a day that differ from stock to stock. */
    private Stream<LocalDate> dividendDays(Asset stock, LocalDate last) {
        int letter = stock.id().charAt(0);
        return Stream.iterate(
                        LocalDate.of(firstDay.getYear(), 1 + letter % 3, 5 + letter % 17), date -> date.plusMonths(3))
                .map(stock.venue()::openDayFrom)
                .takeWhile(date -> !date.isAfter(last))
                .filter(date -> date.isAfter(firstDay) && stock.tradesOn(date));
    }

    private void withholding(CsvOutput out) {
        out.row("country", "percent");
        new TreeMap<>(Map.of("DE", 26.375, "FR", 25.0, "GB", 0.0, "JP", 15.315, "US", 30.0))
                .forEach((country, percent) -> out.row(country, percent));
    }

    private Stream<LocalDate> fixedDays(Asset asset) {
        LocalDate first = Collections.max(List.of(firstDay, asset.first()));
        LocalDate last = Collections.min(List.of(asset.last(), asset.venue().lastFixedBy(now)));
        return first.isAfter(last)
                ? Stream.empty()
                : first.datesUntil(last.plusDays(1)).filter(asset::tradesOn);
    }
}
