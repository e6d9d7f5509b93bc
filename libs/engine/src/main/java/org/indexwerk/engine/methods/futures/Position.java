package org.indexwerk.engine.methods.futures;

import java.time.LocalDate;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.parts.ListingChecks;
import org.jspecify.annotations.Nullable;

/** A quantity of one contract, at its carried price. Dates are epoch days: this is the inner loop. */
final class Position {
    final Listing listing;
    final int lastTradingDay;
    double quantity;
    double price;

    private final Series closes;
    private final Bounds quiet;
    private final boolean hasSecondSource;
    private int close;

    /** At its carried price of {@code date}. */
    Position(Listing listing, @Nullable LocalDate lastTradingDay, LocalDate date) {
        this.listing = listing;
        this.lastTradingDay = lastTradingDay == null ? Integer.MAX_VALUE : Series.epochDay(lastTradingDay);
        closes = listing.closes;
        quiet = listing.checks.quiet;
        hasSecondSource = listing.checks.hasSecondSource;
        close = listing.lastClose(date);
        price = closes.valueAt(close);
    }

    /** Checks the close at which it is bought. */
    void checkPurchase(LocalDate date) {
        listing.checks.boughtAt(close, date);
        if (!closeDate().equals(date)) {
            listing.reportIfStale(date, price);
        }
    }

    /** Reads the closes up to a calculation day, and reports if that day's is missing. */
    void close(int day) {
        int before = close;
        while (close + 1 < closes.size() && closes.epochDayAt(close + 1) <= day) {
            close++;
        }
        double next = closes.valueAt(close);
        if (close > before
                && (close > before + 1
                        || hasSecondSource
                        || next <= quiet.lowest() * price
                        || next > quiet.highest() * price
                        || ListingChecks.isWeekend(closes.epochDayAt(close)))) {
            listing.checks.moves(before, close);
        }
        price = next;
        if (closes.epochDayAt(close) != day) {
            listing.reportIfStale(LocalDate.ofEpochDay(day), price);
        }
    }

    LocalDate closeDate() {
        return closes.dateAt(close);
    }
}
