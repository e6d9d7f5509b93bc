package org.indexwerk.formats.actions;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.actions.Likeness;
import org.indexwerk.engine.actions.ShareRatio;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.fx.MinorUnits;
import org.indexwerk.formats.text.Codes;
import org.jspecify.annotations.Nullable;

/**
 * Finds corporate actions whose terms cannot be right, judged by the accepted facts and those that arrive with them.
 */
public final class Plausibility {
    /** An older close says too little about the price on the ex-date. */
    private static final int OLDEST_CLOSE_DAYS = 180;

    /** The calculation doubts closes that do not move on terms of this effect or more. */
    private static final double DOUBTED_EFFECT = 0.08;

    private final List<Facts> sets;

    private record Close(LocalDate date, double price) {}

    public Plausibility(Facts known, Facts offered) {
        sets = List.of(known, offered);
    }

    /** Why an index could not apply the action. */
    public Optional<String> faultOf(CorporateAction action) {
        String currency = currencyOf(action.terms());
        if (currency != null && !isCurrency(currency)) {
            return Optional.of("The currency " + currency
                    + " is not in ISO 4217, and has no FX rates. Correct it, or send its rates first.");
        }
        double value = valueOf(action.terms());
        Close close = lastCloseBefore(action);
        if (value == 0 || close == null) {
            return Optional.empty();
        }
        double price = close.price / ratioBetween(close.date, action);
        return inTradingCurrency(value, currency, action)
                .filter(paid -> paid >= price)
                .map(paid -> ActionWords.title(action) + " is worth " + Numbers.text(paid)
                        + " a share, which is not below the price of " + Numbers.text(price) + " by the close of "
                        + close.date + ". Check the amount and its currency.");
    }

    /**
     * The fault, if an action arrives after its closes and they may contain it already. Accepted closes do not show
     * whether their file was adjusted, and a small action that counted twice would raise no doubt.
     */
    public Optional<String> faultOfLate(CorporateAction action) {
        Facts known = sets.get(0);
        String id = action.instrument();
        Series closes = known.closesOf(id);
        int before = closes.floor(action.exDate().minusDays(1));
        Likeness likeness = Likeness.of(known, id);
        if (!action.isConfirmed()
                || action.terms() instanceof CorporateAction.Payment
                || before < 0
                || before + 1 == closes.size()
                || known.actionsOf(id).stream().anyMatch(accepted -> likeness.agree(accepted, action))) {
            return Optional.empty();
        }
        if (PriceSteps.partsWithValue(action)
                && known.actionsOf(id).stream()
                        .anyMatch(other ->
                                other.exDate().equals(action.exDate()) && other.type() == CorporateAction.Type.SPLIT)) {
            return Optional.of(ActionWords.title(action)
                    + " may be the accepted split of that day, which is how some downloads book it.");
        }
        double factor = PriceSteps.factor(List.of(action), closes.valueAt(before), likeness.tradingCurrency());
        boolean resent = sets.get(1).closesOf(id).find(closes.dateAt(before)) >= 0;
        double move = closes.valueAt(before + 1) / closes.valueAt(before);
        return !resent && factor != 1 && escapesDoubts(factor) && PriceSteps.leansToContained(move, factor)
                ? Optional.of(ActionWords.title(action) + " may be in the accepted closes already: they go from "
                        + Numbers.text(closes.valueAt(before)) + " to " + Numbers.text(closes.valueAt(before + 1))
                        + ". It would then count twice.")
                : Optional.empty();
    }

    /** Whether an action that divides the price by that factor is too small to be doubted if the closes contain it. */
    public static boolean escapesDoubts(double factor) {
        return Math.abs(1 / factor - 1) < DOUBTED_EFFECT;
    }

    private boolean isCurrency(String code) {
        return MinorUnits.isMinor(code)
                || Codes.isListedCurrency(code)
                || sets.stream()
                        .flatMap(facts -> facts.fx().keySet().stream())
                        .anyMatch(pair -> pair.startsWith(code) || pair.endsWith(code))
                || sets.stream()
                        .flatMap(facts -> facts.instruments().values().stream())
                        .flatMap(List::stream)
                        .anyMatch(row -> code.equals(row.currency()));
    }

    private @Nullable Close lastCloseBefore(CorporateAction action) {
        return sets.stream()
                .flatMap(facts -> {
                    Series closes = facts.closesOf(action.instrument());
                    int at = closes.floor(action.exDate().minusDays(1));
                    return at < 0 ? Stream.empty() : Stream.of(new Close(closes.dateAt(at), closes.valueAt(at)));
                })
                .filter(close -> close.date.isAfter(action.exDate().minusDays(OLDEST_CLOSE_DAYS)))
                .max(Comparator.comparing(Close::date))
                .orElse(null);
    }

    /** A reverse split between the close and the ex-date raises the price. */
    private double ratioBetween(LocalDate close, CorporateAction action) {
        Map<FactRef, Double> ratios = new HashMap<>();
        sets.stream()
                .flatMap(facts -> facts.actionsOf(action.instrument()).stream())
                .filter(other -> other.exDate().isAfter(close) && other.exDate().isBefore(action.exDate()))
                .forEach(other -> ratios.put(other.ref(), ShareRatio.of(other.terms())));
        return ratios.values().stream().reduce(1.0, (one, other) -> one * other);
    }

    private Optional<Double> inTradingCurrency(double value, @Nullable String stated, CorporateAction action) {
        if (stated == null) {
            return Optional.of(value);
        }
        return sets.stream()
                .flatMap(facts -> Stream.ofNullable(
                        facts.instrument(action.instrument(), action.exDate()).currency()))
                .findFirst()
                .flatMap(trading -> sets.stream()
                        .flatMap(facts -> new Conversion(facts, stated, trading)
                                .find(action.exDate().minusDays(1)).stream())
                        .max(Comparator.comparing(Conversion.Quote::date)))
                .map(quote -> value * quote.rate());
    }

    /** The value that the action takes out of each share. */
    private static double valueOf(CorporateAction.Terms terms) {
        if (terms instanceof CorporateAction.SpinOff spinOff && spinOff.price() != null) {
            return spinOff.price() * spinOff.newShares() / spinOff.oldShares();
        }
        return terms instanceof CorporateAction.Payment payment ? payment.amount() : 0;
    }

    public static @Nullable String currencyOf(CorporateAction.Terms terms) {
        if (terms instanceof CorporateAction.SpinOff spinOff) {
            return spinOff.currency();
        }
        if (terms instanceof CorporateAction.Rights rights) {
            return rights.currency();
        }
        return terms instanceof CorporateAction.Payment payment ? payment.currency() : null;
    }
}
