package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.ticks.LiveDay;
import org.jspecify.annotations.Nullable;

/**
 * Calculates one index by one methodology. The run decides when each step is due, and applies the rules that all
 * methodologies share: days, rounding, carry, decisions and the end at zero. It calls {@link #start} once, and then for
 * each day {@link #begin}, {@link #check}, {@link #levelAtClose} and {@link #nextPeriod}.
 */
public interface Calculator {
    /** A period runs from one close to the next. */
    record Period(LocalDate lastClose, LocalDate closingDay) {}

    /** Sets the index up at the close of its start date. */
    void start(LocalDate day, double level);

    /** Enters a date: applies the corporate actions up to and including it. Entering it again does nothing. */
    default void begin(LocalDate date) {}

    /** Raises the doubts that any level of a date which has begun would rest on, whatever that date's prices. */
    default void check(LocalDate lastClose, LocalDate date) {}

    /** The unrounded close of a day that has begun. */
    double levelAtClose(LocalDate lastClose, LocalDate day);

    /** Starts the next period from the carried level of the close of {@code day}. */
    void nextPeriod(LocalDate day, double level);

    MethodState save();

    /**
     * Goes on from a state that an earlier version of the definition left at a close, and says what that takes, if anything.
     *
     * @param replaces whether the underlying is taken up anew even if both versions name the same
     */
    String takeOver(IndexDefinition before, LocalDate lastClose, boolean replaces);

    /** The inputs whose closes the close of {@code day} reads. */
    List<? extends Input> inputs(LocalDate day);

    /** What else is due for {@code day} and has not come, in words. The run itself waits for the declared interest rates. */
    default List<String> missingBesidesCloses(LocalDate day) {
        return List.of();
    }

    /** What the close of {@code day} reads besides its inputs' closes and the declared interest rates, where a second source may check it. */
    default List<FactRef> readsBesidesCloses(LocalDate day) {
        return List.of();
    }

    /** The calendars of what it holds. */
    default Collection<TradingCalendar> calendars(LocalDate day) {
        return inputs(day).stream().map(input -> input.calendar(day)).toList();
    }

    /** What it holds after the last close. */
    List<Holding> holdings(LocalDate lastClose);

    /** The figures that describe it after the last close, such as its {@code exposure}. */
    default Map<String, Double> parameters() {
        return Map.of();
    }

    /** Tells the journal what the period starts from. */
    void explainPeriod(LocalDate lastClose);

    /** Raises the doubts about the loaded ticks that it will use after {@code afterNanos} and up to {@code throughNanos}. */
    default void checkTicks(LiveDay day, long afterNanos, long throughNanos) {}

    /** Takes the ticks of a window that are stamped after {@code afterNanos} and up to {@code throughNanos}. */
    default void readTicks(Period period, LiveDay day, LiveDay.Window window, long afterNanos, long throughNanos) {}

    /** The unrounded intraday level, or NaN if there is none. */
    default double levelAt(Period period, LiveDay day, long nanos) {
        return Double.NaN;
    }

    default boolean hasTickOn(LiveDay day) {
        return false;
    }

    /** Whether a tick has already taken it to zero. */
    default boolean endedInPeriod() {
        return false;
    }

    /** The review without which {@code day} cannot close, if it has not come. */
    default Optional<ReviewDates> missingReview(LocalDate day) {
        return Optional.empty();
    }

    /** Its coming adjustment at the last close's prices, once the members are settled. */
    default Optional<ProForma> proForma(LocalDate lastClose) {
        return Optional.empty();
    }

    /** The rolls from {@code from} through {@code through}. Without a last close, the index has not started. */
    default List<ComingRoll> comingRolls(@Nullable LocalDate lastClose, LocalDate from, LocalDate through) {
        return List.of();
    }
}
