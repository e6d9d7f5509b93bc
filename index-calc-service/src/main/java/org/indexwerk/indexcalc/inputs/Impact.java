package org.indexwerk.indexcalc.inputs;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.engine.definition.IndexDefinition;
import org.jspecify.annotations.Nullable;

/**
 * What new facts mean for one index.
 *
 * @param since the first day whose close may differ
 * @param inPeriod whether they may change what happened in that day's period before its close: actions and ticks
 * @param rates whether an interest rate is among them, on which the level of a reset depends
 * @param cause the earliest of them, in words, unless it is a correction
 * @param reasons those of the corrections among them
 * @param reopens whether closes are gone that had let the index pass later days
 */
public record Impact(
        LocalDate since, boolean inPeriod, boolean rates, String cause, List<String> reasons, boolean reopens) {
    /** Nothing that it has read has changed, but it may now be able to close. */
    public static final Impact WAKE = new Impact(LocalDate.MAX, false, false, "");

    /** Of facts that only add. */
    public Impact(LocalDate since, boolean inPeriod, boolean rates, String cause) {
        this(since, inPeriod, rates, cause, List.of(), false);
    }

    /** The cause of a restated close. */
    public String words() {
        String words = (cause + " " + String.join(" ", reasons)).strip();
        return words.isEmpty() ? "Calculated again from the same facts." : words;
    }

    /** Any change up to the start date rescales the whole backtest. */
    public LocalDate firstDayOf(IndexDefinition index) {
        return since.isAfter(index.startDate()) ? since : index.firstDate();
    }

    /** What it means for the indices on {@code index}, which it has changed from that day on. */
    public Impact passedOn(String index, LocalDate day) {
        return new Impact(
                day,
                false,
                false,
                "Its input, the index " + index + ", changed from " + day + " on.",
                reasons,
                reopens);
    }

    public Impact and(@Nullable Impact other) {
        if (other == null) {
            return this;
        }
        Impact first = other.since.isBefore(since) ? other : this;
        boolean early = (inPeriod && since.equals(first.since)) || (other.inPeriod && other.since.equals(first.since));
        List<String> all = reasons.containsAll(other.reasons)
                ? reasons
                : Stream.concat(other.reasons.stream(), reasons.stream())
                        .distinct()
                        .toList();
        return new Impact(first.since, early, rates || other.rates, first.cause, all, reopens || other.reopens);
    }
}
