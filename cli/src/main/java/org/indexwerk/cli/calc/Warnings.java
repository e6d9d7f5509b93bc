package org.indexwerk.cli.calc;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.Wording;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.run.IndexResult;

/** A run's warnings, grouped so that thousands fit on a screen: by kind, and then by the indices that share them. */
final class Warnings {
    private static final int MOST_GROUPS_A_KIND = 6;

    private static final int MOST_NAMES = 4;

    /** The warnings of one kind in one index. Indices on the same inputs have equal ones. */
    private record Group(int count, LocalDate first, LocalDate last, List<String> instruments) {}

    private Warnings() {}

    private static List<Event> of(IndexResult result) {
        List<Event> warnings = new ArrayList<>();
        for (Event event : result.events()) {
            if (event.kind().isWarning()) {
                warnings.add(event);
            }
        }
        return warnings;
    }

    static int count(IndexResult result) {
        return of(result).size();
    }

    static void print(List<IndexResult> results, PrintWriter err) {
        Map<Event.Kind, Map<Group, List<String>>> indices = new EnumMap<>(Event.Kind.class);
        Map<Event.Kind, String> examples = new EnumMap<>(Event.Kind.class);
        for (IndexResult result : results) {
            String id = result.definition().id();
            Map<Event.Kind, List<Event>> byKind = new EnumMap<>(Event.Kind.class);
            for (Event warning : of(result)) {
                byKind.computeIfAbsent(warning.kind(), kind -> new ArrayList<>())
                        .add(warning);
            }
            byKind.forEach((kind, warnings) -> {
                indices.computeIfAbsent(kind, any -> new LinkedHashMap<>())
                        .computeIfAbsent(group(warnings), group -> new ArrayList<>())
                        .add(id);
                Event first = warnings.get(0);
                examples.putIfAbsent(kind, (first.instrument() + " " + first.date()).strip() + ": " + first.detail());
            });
        }
        if (!indices.isEmpty()) {
            err.println();
            err.println("Warnings (events.csv has each one):");
        }
        indices.forEach((kind, groups) -> {
            err.println(Terminal.printable("  " + kind.label() + ", such as " + examples.get(kind)));
            printGroups(groups, err);
        });
    }

    private static void printGroups(Map<Group, List<String>> groups, PrintWriter err) {
        int printed = 0;
        for (Map.Entry<Group, List<String>> entry : groups.entrySet()) {
            if (printed++ == MOST_GROUPS_A_KIND) {
                err.println("    and in other indices: see the summary");
                return;
            }
            Group group = entry.getKey();
            String instruments =
                    group.instruments().isEmpty() ? "" : " for " + Wording.firstOf(group.instruments(), MOST_NAMES);
            err.println(Terminal.printable("    " + Wording.firstOf(entry.getValue(), MOST_NAMES) + ": " + group.count()
                    + instruments + ", " + Wording.span(group.first(), group.last())));
        }
    }

    /** The instruments with the most warnings come first. */
    private static Group group(List<Event> warnings) {
        Map<String, Integer> counts = new TreeMap<>();
        LocalDate first = LocalDate.MAX;
        LocalDate last = LocalDate.MIN;
        for (Event warning : warnings) {
            counts.merge(warning.instrument(), 1, Integer::sum);
            first = warning.date().isBefore(first) ? warning.date() : first;
            last = warning.date().isAfter(last) ? warning.date() : last;
        }
        counts.remove("");
        List<String> instruments = new ArrayList<>(counts.keySet());
        instruments.sort(Comparator.comparing(instrument -> -counts.getOrDefault(instrument, 0)));
        return new Group(warnings.size(), first, last, instruments);
    }
}
