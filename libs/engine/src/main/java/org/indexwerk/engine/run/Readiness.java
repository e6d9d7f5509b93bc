package org.indexwerk.engine.run;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether the facts for a day's close are in, and the rule by which a day closes.
 *
 * @param missing what is due and has not come, in words
 * @param awaited what one of two sources has yet to give. The day never waits for it past the cut-off.
 * @param required what can never be carried, if it has not come
 * @param anyExchangeOpen whether any input's exchange is open that day
 * @param newestClose the date of the newest close of any input
 */
public record Readiness(
        LocalDate day,
        Instant closeTime,
        List<String> missing,
        List<String> awaited,
        @Nullable String required,
        boolean anyExchangeOpen,
        @Nullable LocalDate newestClose) {

    /**
     * What the day waits for at {@code now}. Nothing means that it closes.
     *
     * @param cutOff how long after the close time a day that has some of its closes waits for the rest
     * @param onLiveClock whether the facts were up to date at the close time; a book that ended long ago is not
     * @param forced whether an operator has asked to carry what is missing
     */
    public List<String> waitsFor(Instant now, Duration cutOff, boolean onLiveClock, boolean forced) {
        if (now.isBefore(closeTime)) {
            return List.of("the close time, " + closeTime);
        }
        if (required != null) {
            return List.of(required);
        }
        if (forced || (newestClose != null && newestClose.isAfter(day))) {
            return List.of();
        }
        boolean beforeCutOff = now.isBefore(closeTime.plus(cutOff));
        List<String> lacking = lacking(beforeCutOff, onLiveClock);
        return beforeCutOff ? Stream.concat(lacking.stream(), awaited.stream()).toList() : lacking;
    }

    private List<String> lacking(boolean beforeCutOff, boolean onLiveClock) {
        if (day.equals(newestClose)) {
            return beforeCutOff ? missing : List.of();
        }
        if (anyExchangeOpen) {
            return missing;
        }
        return onLiveClock ? (beforeCutOff ? missing : List.of()) : List.of("a close or rate of a later day");
    }
}
