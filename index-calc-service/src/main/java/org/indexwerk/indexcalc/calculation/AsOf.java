package org.indexwerk.indexcalc.calculation;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.indexcalc.inputs.InputView;
import org.indexwerk.indexcalc.ticks.LiveSpans;
import org.jspecify.annotations.Nullable;

/**
 * The time and the facts as of which a pass calculates. Both come from the streams: this service reads no clock.
 *
 * @param nowNanos the newest clock mark
 * @param clockNanos the time by which days close: a replay's mark while one is under way, and otherwise now
 * @param replay the time for which this step gives a book's intraday levels
 * @param forced the day that an operator wants closed, by index
 */
record AsOf(
        InputView inputs,
        Market market,
        long nowNanos,
        long clockNanos,
        Duration cutOff,
        LiveSpans spans,
        @Nullable Replayed replay,
        Map<String, LocalDate> forced) {

    /** From an instant that is not included to one that is. */
    record Replayed(long afterNanos, long throughNanos) {}

    AsOf withoutReplay() {
        return new AsOf(inputs, market, nowNanos, clockNanos, cutOff, spans, null, forced);
    }

    /** Whether the index's inputs were up to date at {@code closeTime}, rather than loaded afterwards. */
    boolean wasUpToDate(IndexDefinition index, Instant closeTime) {
        Inputs declared = index.methodology().inputs();
        if (declared.areOnlyRates()) {
            return declared.rates().stream()
                    .anyMatch(rate -> cameBefore(
                            closeTime,
                            FactRef.Kind.RATE,
                            rate.id(),
                            market.facts().ratesOf(rate.id())));
        }
        for (String input : market.inputsOf(index)) {
            IndexDefinition inner = market.definitions().get(input);
            boolean inTime = inner != null
                    ? wasUpToDate(inner, closeTime)
                    : cameBefore(
                            closeTime, FactRef.Kind.CLOSE, input, market.facts().closesOf(input));
            if (inTime) {
                return true;
            }
        }
        return false;
    }

    private boolean cameBefore(Instant time, FactRef.Kind kind, String id, Series values) {
        return values.lastDate()
                .flatMap(date -> inputs.origin(FactRef.of(kind, id, date)))
                .filter(origin -> origin.receivedAt().isBefore(time))
                .isPresent();
    }
}
