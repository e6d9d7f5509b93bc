package org.indexwerk.formats.assembly;

import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.formats.actions.Plausibility;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.text.Words;

/** Notes the rows that point at nothing in the book. {@link LostFacts} refuses those that seem meant for an index. */
final class CrossChecks {
    private CrossChecks() {}

    static void note(Facts facts, Contents contents) {
        Report report = contents.report;
        Set<String> noted = new HashSet<>();
        contents.instruments.values().forEach((ref, row) -> {
            String exchange = row.exchange();
            if (exchange != null && noted.add(exchange) && !isCalendar(facts, exchange)) {
                report.note(
                        contents.of(ref).orElseThrow(),
                        "There is no calendar named " + exchange + ", so no index can hold " + row.id()
                                + ". Write the exchange's MIC, such as XNYS, or add calendars/" + exchange + ".csv.");
            }
        });
        noted.clear();
        for (FactRef action : contents.actions.ledger().values().keySet()) {
            if (!isInstrument(facts, contents, action.id()) && noted.add(action.id())) {
                report.note(
                        contents.of(action).orElseThrow(),
                        "The book has no closes of " + action.id() + ", so its actions do nothing."
                                + hint(facts, action.id(), noted));
            }
        }
        Plausibility plausibility = new Plausibility(facts, facts);
        contents.actions.ledger().values().forEach((ref, action) -> {
            // Only future actions need a note. A faulty one in the past stops the indices that apply it.
            boolean coming = facts.closesOf(ref.id())
                    .lastDate()
                    .filter(action.exDate()::isAfter)
                    .isPresent();
            if (coming && action.status() != CorporateAction.Status.CANCELLED) {
                plausibility
                        .faultOf(action)
                        .ifPresent(fault -> report.note(contents.of(ref).orElseThrow(), fault));
            }
        });
        contents.withholding.values().forEach((ref, rate) -> {
            String id = rate.instrument();
            if (id != null && !isInstrument(facts, contents, id)) {
                report.note(
                        contents.of(ref).orElseThrow(),
                        "The book has no closes of " + id + ", so its withholding rate does nothing."
                                + hint(facts, id, noted));
            }
        });
        contents.disruptionPlaces.forEach((disruption, place) -> {
            String id = disruption.id();
            if (!isInstrument(facts, contents, id) && !isCalendar(facts, id) && noted.add(id)) {
                report.note(
                        place,
                        id + " is neither an instrument nor an exchange of the book, so its disruptions do nothing."
                                + hint(facts, id, noted));
            }
        });
    }

    static boolean isCalendar(Facts facts, String name) {
        return name.equals(TradingCalendar.WEEKDAYS.name())
                || facts.calendars().find(name).isPresent();
    }

    static boolean isInstrument(Facts facts, Contents contents, String id) {
        return facts.closes().containsKey(id) || contents.ids.isWanted(id);
    }

    private static String hint(Facts facts, String id, Set<String> noted) {
        // Only the first few notes are listed, and each hint searches all ids.
        return noted.size() > Report.LISTED_PER_FILE
                ? ""
                : Words.nearest(id, new TreeSet<>(facts.closes().keySet()))
                        .map(near -> " Did you mean " + near + "?")
                        .orElse("");
    }
}
