package org.indexwerk.engine.methods.factor;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.definition.TickUse;
import org.indexwerk.engine.methodology.Method;
import org.jspecify.annotations.Nullable;

/** A constant daily leverage on one underlying. */
public record Factor(
        Underlying underlying,
        double leverage,
        @Nullable Double resetLevel,
        @Nullable RateSource rate,
        double borrowFee,
        double quantoFee,
        @Nullable QuantoAccrual quantoAccrual,
        ReturnType returns)
        implements Methodology {

    public static final Method<Factor, FactorState> METHOD = new Method<>(
            Factor.class,
            FactorState.class,
            (calculation, rules, lastClose, state) -> new FactorCalculator(calculation, rules, state));

    /** What the index is leveraged on. */
    public sealed interface Underlying {}

    /** One instrument or index. */
    public record Single(String id) implements Underlying {}

    /** The contracts of one root, each rolled {@code rollDaysBefore} open days before its last trading day. */
    public record Futures(String root, int rollDaysBefore) implements Underlying {
        public Futures {
            require(
                    rollDaysBefore >= 0 && rollDaysBefore <= 260,
                    "factor.futures.rollDaysBefore",
                    "rollDaysBefore must be from 0 to 260.");
        }
    }

    /** Whether the quanto fee is charged on all closes so far, or on the last one. */
    public enum QuantoAccrual {
        CUMULATIVE,
        DAILY
    }

    public Factor {
        require(
                leverage != 0 && Double.isFinite(leverage),
                "factor.leverage",
                "The leverage must not be zero. Write 2 for twice long, or -2 for twice short.");
        require(
                resetLevel == null || resetLevel * leverage > 0,
                "factor.resetLevel",
                "The sign of resetLevel differs from the leverage's. Write 25% for a long index, and -25% for a short one.");
        require(
                resetLevel == null || resetLevel < 1,
                "factor.resetLevel",
                "No price falls by 100% or more. Lower resetLevel.");
        require(
                quantoFee == 0 || quantoAccrual != null,
                "factor.quantoFee",
                "A quanto fee needs quantoAccrual. Add 'quantoAccrual: daily', or 'cumulative' to charge earlier days again.");
    }

    @Override
    public String key() {
        return "factor";
    }

    @Override
    public Inputs inputs() {
        Inputs prices = underlying instanceof Futures futures
                ? Inputs.NONE.contractsOf(List.of(futures.root()))
                : Inputs.NONE.naming(List.of(((Single) underlying).id()));
        return prices.and(Inputs.Extra.REPLACEMENTS)
                .rate(rate)
                .reinvesting(returns)
                .priced(quantoAccrual != null ? Inputs.Prices.QUANTO : Inputs.Prices.IN_INDEX_CURRENCY);
    }

    @Override
    public TickUse tickUse() {
        return TickUse.WHOLE_PATH;
    }

    @Override
    public Optional<ReviewRule> reviews() {
        return Optional.empty();
    }

    @Override
    public boolean hasConfidentialMembers() {
        return false;
    }

    @Override
    public Optional<Methodology> onUnderlying(String id) {
        return Optional.of(
                new Factor(new Single(id), leverage, resetLevel, rate, borrowFee, quantoFee, quantoAccrual, returns));
    }

    @Override
    public Optional<String> quantoSetting() {
        return Optional.of("quantoFee");
    }

    @Override
    public List<InvalidValueException> contradictions() {
        List<InvalidValueException> found = new ArrayList<>();
        if (leverage * borrowFee > 0) {
            found.add(
                    new InvalidValueException(
                            "factor.borrowFee",
                            leverage > 0
                                    ? "borrowFee is the cost of borrowing the underlying for a short index, and would add to the level of a long one. Remove it."
                                    : "A negative borrowFee would add to the level of a short index. Write the fee without its sign."));
        }
        if (rate != null && underlying instanceof Futures) {
            found.add(
                    new InvalidValueException(
                            "factor.rate",
                            "A futures price already holds the cost of financing, so factor.rate would count it a second time. Remove it."));
        }
        if (quantoFee < 0) {
            found.add(InvalidValueException.negativeFee("factor.quantoFee"));
        }
        return found;
    }
}
