package org.indexwerk.engine.statistics;

import java.util.Locale;
import java.util.OptionalDouble;

/** Each of the {@link Figures} as one number, for the columns of a table. */
public enum Statistic {
    TOTAL_RETURN("Return"),
    YEARLY_RETURN("Return a year"),
    VOLATILITY("Volatility"),
    SHARPE("Sharpe ratio"),
    SORTINO("Sortino ratio"),
    /** Zero or negative. */
    MAX_DRAWDOWN("Largest drawdown"),
    TURNOVER("Turnover a year"),
    COSTS("Costs a year"),
    EXCESS_RETURN("Excess return"),
    TRACKING_ERROR("Tracking error"),
    BETA("Beta"),
    CORRELATION("Correlation"),
    INFORMATION_RATIO("Information ratio");

    private final String title;

    Statistic(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it is shown as it is, and not in percent. */
    public boolean isRatio() {
        return switch (this) {
            case SHARPE, SORTINO, BETA, CORRELATION, INFORMATION_RATIO -> true;
            default -> false;
        };
    }

    public boolean needsBenchmark() {
        return compareTo(EXCESS_RETURN) >= 0;
    }

    public OptionalDouble of(Figures figures) {
        Performance own = figures.performance();
        Tracking against = figures.tracking();
        OptionalDouble none = OptionalDouble.empty();
        return switch (this) {
            case TOTAL_RETURN -> OptionalDouble.of(own.totalReturn());
            case YEARLY_RETURN -> own.yearlyReturn();
            case VOLATILITY -> own.volatility();
            case SHARPE -> own.sharpe();
            case SORTINO -> own.sortino();
            // A plain minus would make -0 of a depth of zero.
            case MAX_DRAWDOWN -> OptionalDouble.of(0 - own.largestDrawdown().depth());
            case TURNOVER -> figures.turnover();
            case COSTS -> figures.costs();
            case EXCESS_RETURN -> against == null ? none : OptionalDouble.of(against.excessReturn());
            case TRACKING_ERROR -> against == null ? none : OptionalDouble.of(against.trackingError());
            case BETA -> against == null ? none : against.beta();
            case CORRELATION -> against == null ? none : against.correlation();
            case INFORMATION_RATIO -> against == null ? none : against.informationRatio();
        };
    }
}
