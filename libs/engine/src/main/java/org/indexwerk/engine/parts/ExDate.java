package org.indexwerk.engine.parts;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.actions.RightValue;
import org.indexwerk.engine.actions.ShareRatio;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.doubts.RateDoubts;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Journal;

/** Applies one instrument's adjustments of one ex-date to a price. Each sees the price that the one before left. */
public final class ExDate {
    private static final Step NOT_CONVERTED = new Step("", List.of());

    private final Calculation calculation;
    private final Listing listing;
    private final ReturnType returns;
    private final LocalDate date;
    private final List<Child> children = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final List<Adjustment> adjustments;
    private final String currency;
    private double price;
    private double unitFactor = 1;
    private double shareFactor = 1;
    private Step converted = NOT_CONVERTED;

    /** A spun-off share: how many a unit and how many a share that is held on the eve gets, and its price in the parent's currency. */
    public record Child(String id, double unitsPerParent, double sharesPerParent, double price, String currency) {}

    private record Step(String detail, List<FactRef> facts) {}

    /** All that the words for a day's payments depend on. */
    private record Payment(
            String id,
            LocalDate date,
            ReturnType returns,
            String currency,
            String conversion,
            double price,
            double amount) {}

    /** {@code currency} is that of {@code price}: the old one, if the instrument has changed it since its last close. */
    public ExDate(
            Calculation calculation,
            Listing listing,
            ReturnType returns,
            List<Adjustment> adjustments,
            double price,
            String currency) {
        this.currency = currency;
        this.calculation = calculation;
        this.listing = listing;
        this.returns = returns;
        this.adjustments = adjustments;
        this.price = price;
        date = adjustments.get(0).exDate();
        List<Adjustment> payments = new ArrayList<>(adjustments);
        payments.removeIf(adjustment -> !pays(adjustment));
        if (price > 0 && !payments.isEmpty()) {
            pay(payments);
        }
        adjustments.forEach(this::changeCapital);
    }

    public double price() {
        return price;
    }

    /** The product of the day's k. */
    public double unitFactor() {
        return unitFactor;
    }

    /** What a holder's shares are multiplied by, who takes up the rights and keeps the payments. */
    public double shareFactor() {
        return shareFactor;
    }

    public List<Child> children() {
        return children;
    }

    /** Reports what was applied, and checks the FX rates that its amounts were converted at. */
    public void report() {
        Journal journal = calculation.journal();
        steps.forEach(
                step -> journal.event(date, Event.Kind.CORPORATE_ACTION, listing.id, step.detail(), step.facts()));
        for (Adjustment adjustment : adjustments) {
            String staleRate = adjustment.workings().staleRate();
            for (FactRef fact : adjustment.workings().facts()) {
                if (fact.kind() == FactRef.Kind.FX
                        && (pays(adjustment) || adjustment.type() != CorporateAction.Type.CASH_DIVIDEND)) {
                    LocalDate eve = date.minusDays(1);
                    RateDoubts.ofFx(calculation.market().facts(), fact, eve, eve)
                            .forEach(calculation::doubt);
                }
            }
            if (staleRate != null) {
                journal.event(
                        date,
                        Event.Kind.STALE_RATE,
                        listing.id,
                        staleRate,
                        adjustment.workings().facts());
            }
        }
    }

    private boolean pays(Adjustment adjustment) {
        return adjustment.type() == CorporateAction.Type.SPECIAL_DIVIDEND
                || adjustment.type() == CorporateAction.Type.CAPITAL_RETURN
                || (adjustment.type() == CorporateAction.Type.CASH_DIVIDEND && returns != ReturnType.PRICE);
    }

    private void pay(List<Adjustment> payments) {
        double dividend = 0;
        for (Adjustment payment : payments) {
            Adjustment.Cash cash = payment.cash();
            if (returns == ReturnType.NET && cash.netProblem() != null) {
                throw refusal(payment, cash.netProblem());
            }
            dividend += rate(payment)
                    * switch (returns) {
                        case GROSS -> cash.gross();
                        case NET -> cash.net();
                        case PRICE -> cash.priceReturn();
                    };
        }
        if (dividend >= price) {
            throw new CalculationException(
                    "The dividend of " + listing.id + " on " + date + " is " + text(dividend)
                            + " a share, which is not below its carried price of " + text(price)
                            + ". Check the amount and its currency.",
                    payments.stream().map(Adjustment::ref).toList());
        }
        double paid = dividend;
        double k = price / (price - paid);
        // Most indices that hold the stock report the very same words, which cost far more than the arithmetic.
        apply(
                k,
                calculation
                        .market()
                        .shared()
                        .resultOf(
                                new Payment(listing.id, date, returns, currency, converted.detail(), price, paid),
                                Step.class,
                                () -> factorStep(
                                        payments, k, text(price) + " / (" + text(price) + " - " + text(paid) + ")")));
    }

    private void changeCapital(Adjustment adjustment) {
        double newShares = adjustment.newShares();
        double oldShares = adjustment.oldShares();
        shareFactor *= ShareRatio.of(adjustment);
        if (adjustment.type() == CorporateAction.Type.SPLIT) {
            apply(
                    List.of(adjustment),
                    ShareRatio.ofSplit(newShares, oldShares),
                    text(newShares) + " / " + text(oldShares));
        } else if (adjustment.type() == CorporateAction.Type.STOCK_DIVIDEND) {
            apply(
                    List.of(adjustment),
                    ShareRatio.ofStockDividend(newShares, oldShares),
                    "1 + " + text(newShares) + " / " + text(oldShares));
        } else if (adjustment.type() == CorporateAction.Type.RIGHTS && price > 0) {
            rights(adjustment);
        } else if (adjustment.type() == CorporateAction.Type.SPIN_OFF && price > 0) {
            spinOff(adjustment);
        }
    }

    private void rights(Adjustment rights) {
        double rate = rate(rights);
        double subscription = Objects.requireNonNull(rights.price()) * rate;
        double disadvantage = rights.disadvantage() * rate;
        double right = RightValue.of(price, subscription, disadvantage, rights.newShares(), rights.oldShares());
        String value = "(" + text(price) + " - " + text(subscription) + " - " + text(disadvantage) + ") / ("
                + text(rights.oldShares()) + " / " + text(rights.newShares()) + " + 1)";
        if (right > 0) {
            shareFactor *= 1 + rights.newShares() / rights.oldShares();
            apply(List.of(rights), price / (price - right), text(price) + " / (" + text(price) + " - " + value + ")");
        } else {
            note(step(List.of(rights), "a right is worth " + value + " = " + text(right) + ", so k = 1"));
        }
    }

    private void spinOff(Adjustment spinOff) {
        // Only an index that goes on to hold the spun-off share finds out its value from its closes.
        if (spinOff.price() == null
                && calculation.definition().methodology().inputs().prices() != Inputs.Prices.CONVERTED) {
            throw refusal(
                    spinOff,
                    "A " + calculation.definition().methodology().key()
                            + " index needs the value of the spun-off share. Add its price to actions.csv.");
        }
        double childPrice = spinOff.price() == null ? 0 : spinOff.price() * rate(spinOff);
        double ratio = spinOff.newShares() / spinOff.oldShares();
        double fall = childPrice * ratio;
        if (fall >= price) {
            throw refusal(
                    spinOff,
                    "It is worth " + text(fall) + " a share, which is not below the carried price of " + text(price)
                            + ". Check its price and ratio.");
        }
        children.add(new Child(
                Objects.requireNonNull(spinOff.other()),
                unitFactor * ratio,
                shareFactor * ratio,
                childPrice,
                currency));
        note(step(
                List.of(spinOff),
                "the price " + text(price) + " falls by " + text(fall) + " to " + text(price - fall)));
        price -= fall;
    }

    private void apply(List<Adjustment> causes, double k, String formula) {
        apply(k, factorStep(causes, k, formula));
    }

    private void apply(double k, Step step) {
        note(step);
        price /= k;
        unitFactor *= k;
    }

    private void note(Step step) {
        steps.add(step);
        converted = NOT_CONVERTED;
    }

    private Step factorStep(List<Adjustment> causes, double k, String formula) {
        return step(
                causes,
                "k = " + formula + " = " + text(k) + ", and the price " + text(price) + " becomes " + text(price / k));
    }

    private Step step(List<Adjustment> causes, String effect) {
        return new Step(
                causes.stream().map(cause -> cause.workings().text()).collect(Collectors.joining(" and "))
                        + converted.detail() + ": " + effect,
                Stream.concat(
                                causes.stream().flatMap(cause -> cause.workings().facts().stream()),
                                converted.facts().stream())
                        .toList());
    }

    /** From the currency of the adjustment's amounts into that of the price. */
    private double rate(Adjustment adjustment) {
        if (adjustment.problem() != null) {
            throw refusal(adjustment, adjustment.problem());
        }
        String stated = Objects.requireNonNullElse(adjustment.currency(), listing.currency(date));
        if (stated.equals(currency)) {
            return 1;
        }
        Conversion.Quote quote = new Conversion(calculation.market().facts(), stated, currency).on(date.minusDays(1));
        converted = new Step(", converted at " + text(quote.rate()) + " " + currency + "/" + stated, quote.facts());
        return quote.rate();
    }

    private static CalculationException refusal(Adjustment adjustment, String why) {
        return new CalculationException("Cannot apply " + adjustment.title() + ". " + why, adjustment.ref());
    }
}
