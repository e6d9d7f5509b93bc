package org.indexwerk.engine.levels;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.Basket;
import org.indexwerk.engine.definition.Factor;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.VolatilityTarget;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;

/** One methodology. {@link IndexRun} decides when each step is due, and applies the rules that all of them share. */
interface Calculator {
    /** For the definition of {@code calculation}, going on from {@code state}. */
    static Calculator of(Calculation calculation, IndexState state) {
        Methodology methodology = calculation.definition().methodology();
        if (methodology instanceof Factor factor) {
            return new FactorCalculator(calculation, factor, state.factor());
        }
        if (methodology instanceof Basket basket) {
            return new BasketCalculator(calculation, basket, state.lastClose(), state.basket());
        }
        return new VolatilityCalculator(calculation, (VolatilityTarget) methodology, state.volatility());
    }

    /** The run's state with this methodology's part. */
    IndexState save(IndexState run);

    /**
     * Goes on from a state that the version {@code before} left at a close, and says what that takes, if anything.
     *
     * @param replaces whether the underlying is taken up anew even if both versions name the same
     */
    String takeOver(IndexDefinition before, LocalDate lastClose, boolean replaces);

    /** Sets the index up at the close of its start date. */
    void start(LocalDate day, double level);

    /** Enters a date: applies the corporate actions up to and including it. Entering it again does nothing. */
    void begin(LocalDate date);

    /** Raises the doubts that any level of a date which has begun would rest on, whatever that date's prices. */
    void check(LocalDate lastClose, LocalDate date);

    /** Raises the doubts about the loaded ticks that it will use after {@code afterNanos} and up to {@code throughNanos}. */
    default void checkTicks(LiveDay day, long afterNanos, long throughNanos) {}

    /** The unrounded close of a day that has begun. */
    double levelAtClose(LocalDate lastClose, LocalDate day);

    /** Starts the next period from the carried level of the close of {@code day}. */
    void nextPeriod(LocalDate day, double level);

    /** Takes the ticks of a window that are stamped after {@code afterNanos} and up to {@code throughNanos}. */
    default void readTicks(Period period, LiveDay day, LiveDay.Window window, long afterNanos, long throughNanos) {}

    /** The unrounded intraday level, or NaN if there is none. */
    default double levelAt(Period period, LiveDay day, long nanos) {
        return Double.NaN;
    }

    /** Whether a tick has already taken it to zero. */
    default boolean endedInPeriod() {
        return false;
    }

    default boolean hasTickOn(LiveDay day) {
        return false;
    }

    /** The inputs whose closes the close of {@code day} reads. */
    List<Listing> inputs(LocalDate day);

    /** The FX rates, interest rates and candidates' closes that are due for {@code day} and have not come. */
    List<String> missingBesidesCloses(LocalDate day);

    /** The review without which {@code day} cannot close, if it has not come. */
    default Optional<ReviewDates> missingReview(LocalDate day) {
        return Optional.empty();
    }

    default Optional<ProForma> proForma(LocalDate lastClose) {
        return Optional.empty();
    }

    /** The calendars of what it holds. */
    Collection<TradingCalendar> calendars(LocalDate day);

    List<Holding> holdings(LocalDate lastClose);

    Map<String, Double> parameters();

    /** Tells the journal what the period starts from. */
    void explainPeriod(LocalDate lastClose);

    /** A period runs from one close to the next. */
    record Period(LocalDate lastClose, LocalDate closingDay) {}
}
