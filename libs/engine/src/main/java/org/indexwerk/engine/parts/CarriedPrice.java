package org.indexwerk.engine.parts;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.methodology.Calculation;

/** The last close on or before a date, adjusted for every corporate action since. */
public record CarriedPrice(double price, LocalDate closeDate) {

    public static CarriedPrice on(LocalDate date, Listing listing, ReturnType returns, Calculation calculation) {
        int close = listing.lastClose(date);
        LocalDate closeDate = listing.closes.dateAt(close);
        double price = listing.closes.valueAt(close);
        int end = listing.firstAdjustmentAfter(date);
        int next = listing.firstAdjustmentAfter(closeDate);
        while (next < end) {
            List<Adjustment> ofDay = listing.adjustmentsFrom(next);
            price = new ExDate(calculation, listing, returns, ofDay, price, listing.currency(closeDate)).price();
            next += ofDay.size();
        }
        return new CarriedPrice(price, closeDate);
    }
}
