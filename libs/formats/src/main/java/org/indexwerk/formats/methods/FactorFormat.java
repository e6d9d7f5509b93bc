package org.indexwerk.formats.methods;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.methods.factor.Factor;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;
import org.jspecify.annotations.Nullable;

/** The {@code factor} part of a definition. */
final class FactorFormat extends MethodFormat<Factor> {

    FactorFormat() {
        super(Factor.class, "factor", "Factor", Shown.NOTHING);
    }

    @Override
    Setting settings() {
        return Setting.optional(
                key(),
                "A constant daily leverage on one underlying.",
                Shape.group(
                                Setting.optional("underlying", "An instrument, or another index.", Shape.ID),
                                Setting.optional(
                                        "futures",
                                        "In place of underlying: the contracts of one root.",
                                        Shape.group(
                                                Setting.required("root", "As in instruments.csv.", Shape.ID),
                                                Setting.required(
                                                        "rollDaysBefore",
                                                        "Open days from the roll to the last trading day.",
                                                        Shape.whole(0, 260)))),
                                Setting.required(
                                        "leverage",
                                        "Negative for a short index.",
                                        Shape.NUMBER.with("not", Map.of("const", 0))),
                                Setting.optional(
                                        "resetLevel",
                                        "The intraday move that resets the index. It has the sign of the leverage.",
                                        Shape.PERCENT),
                                CommonSettings.optionalRate("The interest on the cash that is lent or borrowed."),
                                Setting.optional("borrowFee", "A year, for a short index. Default: 0%.", Shape.PERCENT),
                                Setting.optional(
                                        "quantoFee",
                                        "A year. With it the underlying may be in another currency. Above 0% it needs quantoAccrual.",
                                        Shape.PERCENT),
                                Setting.optional(
                                        "quantoAccrual",
                                        "Whether the quanto fee is charged on all closes so far, or on the last one.",
                                        Shape.choice("cumulative", "daily")),
                                CommonSettings.RETURNS)
                        .exactlyOneOf("underlying", "futures"));
    }

    @Override
    public @Nullable Factor read(Section factor) {
        String single = factor.reference("underlying");
        Factor.Underlying underlying = single != null ? new Factor.Single(single) : futures(factor.part("futures"));
        Double leverage = factor.number("leverage");
        Double resetLevel = factor.fraction("resetLevel");
        RateSource rate = CommonSettings.rate(factor);
        double borrowFee = requireNonNullElse(factor.fraction("borrowFee"), 0.0);
        double quantoFee = requireNonNullElse(factor.fraction("quantoFee"), 0.0);
        Factor.QuantoAccrual stated =
                factor.choice("quantoAccrual", Factor.QuantoAccrual.values(), "cumulative", "daily");
        // A fee of 0% still says that the index is a quanto, and accrues alike either way.
        Factor.QuantoAccrual accrual =
                stated == null && factor.has("quantoFee") && quantoFee == 0 ? Factor.QuantoAccrual.DAILY : stated;
        ReturnType returns = CommonSettings.returns(factor);
        if (underlying == null || leverage == null) {
            return null;
        }
        return factor.checked(
                () -> new Factor(underlying, leverage, resetLevel, rate, borrowFee, quantoFee, accrual, returns));
    }

    private Factor.@Nullable Futures futures(@Nullable Section futures) {
        if (futures == null) {
            return null;
        }
        String root = futures.reference("root");
        Integer days = futures.whole("rollDaysBefore");
        return root == null || days == null ? null : futures.checked(() -> new Factor.Futures(root, days));
    }

    @Override
    List<String> sentences(Factor factor, IndexDefinition index) {
        List<String> said = new ArrayList<>();
        String underlying = factor.underlying() instanceof Factor.Futures futures
                ? "the nearest " + futures.root() + " future, rolled "
                        + Words.count(futures.rollDaysBefore(), "trading day", "trading days") + " before its last"
                : factor.inputs().named().get(0);
        said.add("Each day the index moves " + Numbers.text(Math.abs(factor.leverage())) + " times as far as "
                + underlying + (factor.leverage() < 0 ? ", in the opposite direction" : "")
                + ". Over longer periods the daily moves compound.");
        if (factor.resetLevel() != null) {
            said.add("If the underlying " + (factor.leverage() > 0 ? "falls" : "rises") + " more than "
                    + Numbers.percent(Math.abs(factor.resetLevel()))
                    + " from its base price, the index resets at the next tick, as if a new day began.");
        }
        if (factor.rate() != null) {
            said.add(
                    "The cash that is lent or borrowed bears interest at " + CommonSettings.words(factor.rate()) + ".");
        }
        if (factor.borrowFee() != 0) {
            said.add("The borrowing fee is " + Numbers.percent(factor.borrowFee()) + " a year.");
        }
        if (factor.quantoFee() != 0) {
            said.add("A quanto fee of " + Numbers.percent(factor.quantoFee()) + " a year is charged on "
                    + (factor.quantoAccrual() == Factor.QuantoAccrual.DAILY
                            ? "the last close."
                            : "all closes so far."));
        }
        if (factor.underlying() instanceof Factor.Single) {
            said.add(CommonSettings.words(factor.returns()));
        }
        return said;
    }

    @Override
    public Map<String, String> starters() {
        return Map.of(key(), """
            factor:
              underlying: AAA            # an id with closes in prices/, or another index
              # futures: {root: FGBL, rollDaysBefore: 4}   # in place of underlying
              leverage: 2                # negative for a short index
              resetLevel: 25%            # an intraday fall of that much resets the index; negative for a short one
              rate: {id: CASH, lag: 1}   # a file in rates/, in percent a year, read lag calculation days back
              # borrowFee: 0%
              # quantoFee: 0%            # needs quantoAccrual: daily or cumulative
              returns: gross             # price, net or gross; net needs withholding.csv and the stock's country
            """);
    }
}
