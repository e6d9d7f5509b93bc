package org.indexwerk.formats.factsheet;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.engine.definition.CalendarChoice;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.Identifiers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.jspecify.annotations.Nullable;

/** What every definition has, in plain words. Each methodology words its own rules. */
public final class Rules {

    private Rules() {}

    public static List<Fact> keyFacts(IndexDefinition definition) {
        List<Fact> facts = new ArrayList<>();
        Identifiers codes = definition.identifiers();
        Hours hours = definition.hours();
        add(facts, "ISIN", codes.isin());
        add(facts, "WKN", codes.wkn());
        add(facts, "RIC", codes.ric());
        add(facts, "Bloomberg", codes.bloomberg());
        add(facts, "Currency", definition.currency());
        add(facts, "Start", Words.date(definition.startDate()) + " at " + Words.number(definition.startLevel()));
        add(facts, "Backtest from", definition.backtestFrom() == null ? null : Words.date(definition.backtestFrom()));
        add(facts, "Live from", definition.liveFrom() == null ? null : Words.date(definition.liveFrom()));
        add(facts, "Calculated on", days(definition.calendar()));
        List<String> windows = hours.live().stream()
                .map(window -> window.start() + "–" + window.end())
                .toList();
        add(facts, "Live hours", windows.isEmpty() ? "Closes only" : String.join(", ", windows));
        add(
                facts,
                "Interval",
                windows.isEmpty() ? null : Words.count(hours.every().toSeconds(), "second", "seconds"));
        add(facts, "Close", hours.close() + " " + hours.zone().getId());
        add(
                facts,
                "Rounding",
                Words.count(definition.decimals(), "decimal", "decimals")
                        + (definition.rounding() == RoundingMode.HALF_UP
                                ? ""
                                : definition.rounding() == RoundingMode.DOWN ? ", rounded down" : ", halves to even")
                        + (definition.carry() == Carry.ROUNDED ? ", carried rounded" : ", carried exact"));
        return facts;
    }

    private static String days(CalendarChoice calendar) {
        if (calendar instanceof CalendarChoice.Named named) {
            return "Trading days of " + Words.list(named.names());
        }
        return calendar instanceof CalendarChoice.Inputs ? "Trading days of its inputs" : "Weekdays";
    }

    private static void add(List<Fact> facts, String term, @Nullable String text) {
        if (text != null) {
            facts.add(new Fact(term, text));
        }
    }
}
