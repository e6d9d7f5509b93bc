package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.RunListener;

/** Passes a run's events on and, when a close is to be explained, collects the workings. */
public final class Journal {
    public static final String PERIOD = "Since the last close";
    public static final String LEVEL = "Level";
    static final String AFTER = "After the close";
    private static final String WARNINGS = "Warnings";

    private final RunListener listener;
    private final Ledger ledger;
    private final Map<String, Explanation.Section> sections = new LinkedHashMap<>();
    private boolean explaining;
    private boolean lackedClose;
    private final Set<Event> ofSources = new HashSet<>();

    public Journal(RunListener listener) {
        this.listener = listener;
        ledger = new Ledger(listener);
    }

    public Ledger ledger() {
        return ledger;
    }

    public RunListener listener() {
        return listener;
    }

    public void startExplaining() {
        explaining = true;
    }

    public boolean explaining() {
        return explaining;
    }

    public void event(LocalDate date, Event.Kind kind, String instrument, String detail, List<FactRef> facts) {
        listener.event(new Event(date, kind, instrument, detail));
        lackedClose |= kind == Event.Kind.STALE_PRICE;
        if (explaining) {
            String section =
                    switch (kind) {
                        case DIVISOR -> "Divisor";
                        case CORPORATE_ACTION, RESET, DECISION -> PERIOD;
                        case REBALANCE, POSTPONED, DROPPED, ROLL, SUSPENDED -> AFTER;
                        default -> WARNINGS;
                    };
            line(
                    section,
                    date + " " + kind.label() + (instrument.isEmpty() ? "" : " " + instrument) + ": " + detail,
                    facts.stream().distinct().toList());
        }
    }

    /** As {@link #event}, but once a day, however many members or routes read the value. */
    void eventOnce(Event event, List<FactRef> facts) {
        if (ofSources.stream()
                .findAny()
                .filter(told -> !told.date().equals(event.date()))
                .isPresent()) {
            ofSources.clear();
        }
        if (ofSources.add(event)) {
            event(event.date(), event.kind(), event.instrument(), event.detail(), facts);
        }
    }

    /** Whether a price was carried since this was last asked. */
    public boolean takeLackedClose() {
        boolean lacked = lackedClose;
        lackedClose = false;
        return lacked;
    }

    void confirmed(Doubt doubt, Confirmation confirmation) {
        if (explaining) {
            Confirmation.Pick pick = confirmation.pick();
            String verdict = pick == null ? " Confirmed: " : " The " + pick.label() + " was picked: ";
            Explanation.Line line =
                    new Explanation.Line(doubt.detail() + verdict + confirmation.reason(), List.of(confirmation.ref()));
            List<Explanation.Line> lines = section("Confirmed facts").lines();
            if (!lines.contains(line)) {
                lines.add(line);
            }
        }
    }

    public void line(String section, String text) {
        line(section, text, List.of());
    }

    public void line(String section, String text, List<FactRef> facts) {
        section(section).lines().add(new Explanation.Line(text, facts));
    }

    public void table(String title, List<String> columns, List<Explanation.Row> rows) {
        section(title).columns().addAll(columns);
        section(title).rows().addAll(rows);
    }

    public List<Explanation.Section> sections() {
        return sections.values().stream()
                .sorted(Comparator.comparing(section -> section.title().equals(WARNINGS)))
                .toList();
    }

    private Explanation.Section section(String title) {
        return sections.computeIfAbsent(
                title,
                unused -> new Explanation.Section(title, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    }
}
