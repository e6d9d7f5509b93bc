package org.indexwerk.formats.methods;

import java.util.List;
import java.util.Map;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.formats.factsheet.CurveChart;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.jspecify.annotations.Nullable;

/** How one methodology is written and shown: its settings, its rules in words, and what a page shows of its holdings. */
public abstract class MethodFormat<R extends Methodology> {
    /** What a page shows of the holdings. */
    public enum Shown {
        NOTHING,
        /** A table of all that it holds. */
        MEMBERS,
        /** The weight of its one underlying over time. */
        EXPOSURE
    }

    private final Class<R> rules;
    private final String key;
    private final String title;
    private final Shown shown;

    MethodFormat(Class<R> rules, String key, String title, Shown shown) {
        this.rules = rules;
        this.key = key;
        this.title = title;
        this.shown = shown;
    }

    /** As {@link Methodology#key}. */
    public final String key() {
        return key;
    }

    /** Such as "Volatility target". */
    public final String title() {
        return title;
    }

    public final Shown shown() {
        return shown;
    }

    /** Its key with all the settings below it. They give the JSON Schema, and the errors for unknown and missing keys. */
    abstract Setting settings();

    /** The rules, or null if the section has reported a fault. */
    public abstract @Nullable R read(Section part);

    /** The rules in plain words. They name no confidential member, since not every reader may see those. */
    abstract List<String> sentences(R rules, IndexDefinition index);

    /** What a page shows of the parameters after a close. */
    public List<Fact> figures(Map<String, Double> parameters) {
        return List.of();
    }

    /** The futures curves that a page draws, with the contracts that are held. */
    public List<CurveChart> curves(List<Holding> holdings, Map<String, Double> parameters) {
        return List.of();
    }

    /** Commented examples for {@code init}, by the name of their kind. They read the sample ids AAA, BBB, CCC, FUT and CASH. */
    public abstract Map<String, String> starters();

    final List<String> sentencesOf(IndexDefinition index) {
        return sentences(rules.cast(index.methodology()), index);
    }
}
