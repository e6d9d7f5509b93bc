package org.indexwerk.engine.methods.factor;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.methodology.Ledger;

/** The factor formula, from a close or a reset on. */
final class FactorPeriod {
    private final Factor factor;
    private final double baseLevel;
    private final double basePrice;
    private final double quantoBase;
    private final boolean wasReset;
    private double resetPrice = Double.NaN;

    FactorPeriod(Factor factor, double baseLevel, double basePrice, double quantoBase, boolean wasReset) {
        this.factor = factor;
        this.baseLevel = baseLevel;
        this.basePrice = basePrice;
        this.quantoBase = quantoBase;
        this.wasReset = wasReset;
    }

    double baseLevel() {
        return baseLevel;
    }

    double basePrice() {
        return basePrice;
    }

    double quantoBase() {
        return quantoBase;
    }

    boolean wasReset() {
        return wasReset;
    }

    FactorPeriod withBasePrice(double price) {
        return new FactorPeriod(factor, baseLevel, price, quantoBase, wasReset);
    }

    /** For a period that began under other rules: a daily accrual forgets the earlier closes. */
    FactorPeriod underItsOwnAccrual() {
        return factor.quantoAccrual() == Factor.QuantoAccrual.CUMULATIVE ? this : afterClose(baseLevel, basePrice);
    }

    FactorPeriod afterReset(double level, double price) {
        return new FactorPeriod(factor, level, price, quantoBase, true);
    }

    FactorPeriod afterClose(double level, double price) {
        double earlier = factor.quantoAccrual() == Factor.QuantoAccrual.CUMULATIVE ? quantoBase : 0;
        return new FactorPeriod(factor, level, price, earlier + level, false);
    }

    /** The formula's d on {@code date}. */
    long days(LocalDate lastClose, LocalDate date) {
        return wasReset ? 0 : Math.max(1, date.toEpochDay() - lastClose.toEpochDay());
    }

    double levelAt(double price, double rate, long days) {
        double leverage = factor.leverage();
        double performance = leverage * (price / basePrice - 1);
        double financing = ((1 - leverage) * rate + leverage * factor.borrowFee()) * days / 360;
        return baseLevel * (1 + performance + financing) - leverage * quantoCharge();
    }

    /** Books the terms of {@link #levelAt}. */
    void book(Ledger ledger, double price, double rate, long days) {
        double leverage = factor.leverage();
        ledger.book(Gain.Source.UNDERLYING, baseLevel * leverage * (price / basePrice - 1));
        ledger.book(Gain.Source.FINANCING, baseLevel * (1 - leverage) * rate * days / 360);
        ledger.book(Gain.Source.FEES, -leverage * (quantoCharge() - baseLevel * factor.borrowFee() * days / 360));
    }

    /** What the underlying's weight has drifted to at that price and level. */
    double weightAt(double price, double level) {
        return factor.leverage() * baseLevel * price / basePrice / level;
    }

    /** {@link #levelAt} with its numbers, for a pocket calculator. */
    String workings(double price, double rate, long days) {
        String leverage = signed(factor.leverage());
        return text(baseLevel) + " × [1 + " + leverage + " × (" + text(price) + " / " + text(basePrice)
                + " - 1) + ((1 - "
                + leverage + ") × " + signed(rate) + " + " + leverage + " × " + signed(factor.borrowFee()) + ") × "
                + days
                + " / 360] - " + leverage + " × " + signed(quantoCharge()) + " = " + text(levelAt(price, rate, days));
    }

    double quantoCharge() {
        return wasReset ? 0 : quantoBase * factor.quantoFee() / 360;
    }

    /** The threshold, or NaN for an index without resets. */
    double resetPrice() {
        Double resetLevel = factor.resetLevel();
        if (resetLevel != null && Double.isNaN(resetPrice)) {
            resetPrice = Numbers.significant(basePrice * (1 - resetLevel));
        }
        return resetPrice;
    }

    boolean isBreach(double price) {
        return factor.leverage() > 0 ? price < resetPrice() : price > resetPrice();
    }

    private static String signed(double value) {
        return value < 0 ? "(" + text(value) + ")" : text(value);
    }
}
