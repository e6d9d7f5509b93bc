package org.indexwerk.engine.facts;

import java.util.Locale;

/** The reasons to think that a fact is wrong. */
public enum DoubtKind {
    PRICE_STEP("correct the close, or add the action that explains it"),
    TICK_STEP("correct or remove the tick"),
    ACTION_MISFIT("correct the action or the close"),
    DOUBLE_PAYMENT("remove or cancel one of the payments"),
    OPEN_ACTION("give the action the status confirmed or cancelled"),
    FX_STEP("correct the rate"),
    RATE_STEP("correct the rate"),
    FIELD_STEP("correct the value"),
    STOPPED_SERIES("add the missing values, or the disruption or action that explains the gap"),
    WEEKEND_CLOSE("correct the dates, or give the instrument a calendar that is open then, such as everyday"),
    INCOMPLETE_SELECTION("add the missing figure"),
    INDEX_END("correct the price"),
    /** Only a confirmation that picks one of the two values settles it. */
    SOURCES_DIFFER("correct the values"),
    /**
     * A definition or a currency that cannot be meant. It is refused like an error, and nobody is asked to confirm it.
     * It counts as a doubt so that the days which a release without this check has published can stand.
     */
    RULES("change the definition");

    private final String remedy;

    DoubtKind(String remedy) {
        this.remedy = remedy;
    }

    /** What to do if the fact is wrong. */
    public String remedy() {
        return remedy;
    }

    /** As files and routes write it: {@code price_step}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
