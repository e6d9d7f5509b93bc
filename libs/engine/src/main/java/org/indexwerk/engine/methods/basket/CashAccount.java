package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.parts.InterestRate;
import org.jspecify.annotations.Nullable;

/** The part of a basket that is not invested, in index points. It is below zero if the basket has borrowed. */
final class CashAccount {
    private final Calculation calculation;
    private final @Nullable RateSource rate;
    double balance;
    private LocalDate grownTo = LocalDate.MIN;
    private double growth;

    CashAccount(Calculation calculation, @Nullable RateSource rate, double balance) {
        this.calculation = calculation;
        this.rate = rate;
        this.balance = balance;
    }

    /** What a point that it held at the last close is worth on {@code day}. */
    double growth(LocalDate lastClose, LocalDate day) {
        if (!day.equals(grownTo)) {
            growth = 1 + InterestRate.read(rate, day, calculation).over(ChronoUnit.DAYS.between(lastClose, day));
            grownTo = day;
        }
        return growth;
    }

    double on(LocalDate lastClose, LocalDate day) {
        return balance == 0 ? 0 : balance * growth(lastClose, day);
    }

    /** Adds the interest up to the close of {@code day}. */
    void close(LocalDate lastClose, LocalDate day) {
        if (balance == 0) {
            return;
        }
        double before = balance;
        balance = on(lastClose, day);
        calculation.journal().ledger().book(Gain.Source.FINANCING, balance - before);
        InterestRate read = InterestRate.read(rate, day, calculation);
        read.report(day, calculation);
        if (calculation.journal().explaining()) {
            calculation
                    .journal()
                    .line(
                            "Cash",
                            "cash = " + text(before) + " × (1 + "
                                    + read.workings(ChronoUnit.DAYS.between(lastClose, day)) + ") = " + text(balance)
                                    + ", at the rate " + read.words(),
                            read.facts());
        }
    }
}
