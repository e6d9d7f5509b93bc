package org.indexwerk.formats.assembly;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.SecondSources;
import org.indexwerk.engine.facts.SeriesKind;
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

    /** A second source under another id than the first's would seem to agree with it. */
    static void noteIdleChecks(Facts facts, Contents contents) {
        for (SeriesKind kind : SeriesKind.values()) {
            List<String> idle = facts.series(kind).keySet().stream()
                    .filter(id -> kind.isSecond() && !hasFirst(kind.first(), id, facts, contents))
                    .sorted()
                    .toList();
            if (!idle.isEmpty()) {
                String id = idle.get(0);
                contents.report.note(
                        contents.of(kind.ref(id, facts.series(kind, id).dateAt(0)))
                                .orElseThrow(),
                        "The first source has no " + kind.first().noun() + " of " + id
                                + (idle.size() > 1 ? ", nor of " + (idle.size() - 1) + " more" : "")
                                + ", so these check nothing. If it uses another id, give that with the setting 'rename'.");
            }
        }
        contents.checks.values().forEach((ref, rule) -> {
            String id = rule.instrument();
            if (id != null && !hasFirst(rule.of(), id, facts, contents)) {
                contents.report.note(
                        contents.of(ref).orElseThrow(),
                        "There is no " + rule.of().noun() + " of " + id + ", so this rule does nothing.");
            }
        });
    }

    private static boolean hasFirst(SeriesKind kind, String id, Facts facts, Contents contents) {
        return SecondSources.namesOf(kind, id).stream()
                .anyMatch(name -> facts.series(kind).containsKey(name)
                        || contents.known.series(kind).containsKey(name));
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
