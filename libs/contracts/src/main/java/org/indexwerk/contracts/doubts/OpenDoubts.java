package org.indexwerk.contracts.doubts;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What a person has to settle before more levels are given.
 *
 * @param batch the newest batch of facts that is taken account of. A confirmation names it, as what was seen.
 */
public record OpenDoubts(long batch, List<Item> items) {
    /**
     * @param doubt its kind, such as {@code price_step}
     * @param remedy what to do if the fact is wrong
     * @param waiting whether {@code indices} wait for it already. An incomplete selection is listed before its adjustment is due.
     * @param values those of the doubted series around that date
     * @param sources what each of two sources that differ gives
     */
    public record Item(
            String doubt,
            String instrument,
            LocalDate date,
            LocalDate until,
            String detail,
            String remedy,
            List<String> indices,
            boolean waiting,
            List<Value> values,
            @Nullable Sources sources) {}

    /** An FX rate is quoted as the first source quotes it. */
    public record Sources(double first, double second) {
        public String firstText() {
            return Numbers.text(first);
        }

        public String secondText() {
            return Numbers.text(second);
        }
    }

    /** {@code at} is a date, or a tick's time. */
    public record Value(String at, double value, boolean doubted) {
        public String text() {
            return Numbers.text(value);
        }
    }
}
