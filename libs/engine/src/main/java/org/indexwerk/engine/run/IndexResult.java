package org.indexwerk.engine.run;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.statistics.Figures;
import org.indexwerk.engine.statistics.Levels;
import org.indexwerk.engine.statistics.Trading;
import org.jspecify.annotations.Nullable;

/**
 * All that a run gave for one index.
 *
 * @param intraday the rounded intraday levels
 * @param failure why it stopped early; its closes then go up to the day before
 */
public record IndexResult(
        Timeline timeline,
        List<Close> closes,
        TickSeries intraday,
        List<Event> events,
        List<Selection> selections,
        Trading trading,
        @Nullable Failure failure) {

    /** The first version. */
    public IndexDefinition definition() {
        return timeline.first();
    }

    /** A level of that date, with the decimals that are published then. */
    public BigDecimal published(LocalDate date, double level) {
        return Numbers.decimal(level, timeline.on(date).decimals());
    }

    /** An intraday level, with the decimals that are published then. */
    public BigDecimal published(Instant time, double level) {
        return published(LocalDate.ofInstant(time, definition().hours().zone()), level);
    }

    /** Its closes on the scale of the last, so that a rescaling does not count as a return. */
    public List<Close> comparableCloses() {
        if (closes.isEmpty() || timeline.ofType(Decision.Type.RESCALE).isEmpty()) {
            return closes;
        }
        LocalDate last = closes.get(closes.size() - 1).date();
        return closes.stream()
                .map(close -> {
                    double scale = timeline.scaleBetween(close.date(), last);
                    return new Close(close.date(), close.level() * scale, close.unrounded() * scale, close.status());
                })
                .toList();
    }

    /** Empty if the period of those terms has no level above zero to start from. */
    public Optional<Figures> figures(Figures.Terms terms) {
        return Figures.of(Levels.of(comparableCloses()), trading, terms);
    }

    /** The part up to {@code last}, for a date in the backtest. */
    IndexResult through(LocalDate last) {
        return new IndexResult(
                timeline,
                closes.stream().filter(close -> !close.date().isAfter(last)).toList(),
                TickSeries.EMPTY,
                events.stream().filter(event -> !event.date().isAfter(last)).toList(),
                selections.stream()
                        .filter(made -> !made.review().dates().selectionDay().isAfter(last))
                        .toList(),
                trading.through(last),
                failure != null && failure.date().isAfter(last) ? null : failure);
    }

    /** A review, with the day on which it took effect or, failing that, is scheduled to. */
    public record Selection(Review review, LocalDate adjustmentDate) {}

    /**
     * The day that could not be calculated, cause and remedy, and the facts at fault.
     *
     * @param inDoubt whether the cause is a doubt, its own or an inner index's. {@link BookRun#doubts} lists them.
     */
    public record Failure(LocalDate date, String message, List<FactRef> facts, boolean inDoubt) {}
}
