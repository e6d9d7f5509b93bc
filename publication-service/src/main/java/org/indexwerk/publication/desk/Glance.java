package org.indexwerk.publication.desk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.indexwerk.contracts.notify.OpenMatter;
import org.indexwerk.publication.matters.Agenda;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.MatterKind;
import org.jspecify.annotations.Nullable;

/** The tiles and matters of today's page. What a service did not tell is shown as unknown, and never as fine. */
public final class Glance {
    private static final int MATTERS_OF_A_KIND = 6;

    private final List<Tile> tiles = new ArrayList<>();
    private final List<Matter> matters;
    private final Map<String, OpenMatter> raised;

    /** {@code state} is fine, open, idle or unknown. */
    public record Reading(String value, String caption, String state) {}

    /** One figure at the top of the page. */
    public record Tile(String name, String link, Reading reading) {}

    /** A matter that messages have been {@code raised} for can be taken up. */
    public record Line(Matter matter, @Nullable OpenMatter raised) {}

    Glance(Agenda agenda, List<OpenMatter> raised) {
        matters = agenda.listed();
        this.raised = raised.stream().collect(Collectors.toMap(OpenMatter::key, matter -> matter));
    }

    static Reading count(long open, String caption) {
        return new Reading(Wording.whole(open), caption, open == 0 ? "fine" : "open");
    }

    public List<Tile> tiles() {
        return tiles;
    }

    /** The urgent ones first. */
    public List<Line> lines() {
        List<Matter> shown = new ArrayList<>();
        for (MatterKind kind : MatterKind.values()) {
            shown.addAll(firstOf(kind));
        }
        return urgentFirst(shown).stream()
                .map(matter -> new Line(matter, raised.get(matter.key())))
                .toList();
    }

    /** The numbers of all that nobody has taken up, shown or not, as a form sends them. */
    public String untaken() {
        return raised.values().stream()
                .filter(matter -> matter.takenBy() == null)
                .map(matter -> Long.toString(matter.number()))
                .collect(Collectors.joining(","));
    }

    /** Whether every service has answered. */
    public boolean complete() {
        return ofKind(MatterKind.SERVICE).isEmpty();
    }

    <T> void tile(String name, String link, Optional<T> answer, Function<T, Reading> reading) {
        tiles.add(new Tile(name, link, answer.map(reading).orElse(new Reading("Unknown", "no answer", "unknown"))));
    }

    List<Matter> ofKind(MatterKind kind) {
        return matters.stream().filter(matter -> matter.kind() == kind).toList();
    }

    /** Only the first few, so that one kind does not bury the others. */
    private List<Matter> firstOf(MatterKind kind) {
        List<Matter> all = urgentFirst(ofKind(kind));
        if (all.size() <= MATTERS_OF_A_KIND) {
            return all;
        }
        List<Matter> first = new ArrayList<>(all.subList(0, MATTERS_OF_A_KIND));
        first.add(new Matter(
                kind,
                "",
                all.get(MATTERS_OF_A_KIND).urgent(),
                "There are more of this kind",
                "",
                new Matter.Step("See all", kind.page())));
        return first;
    }

    private static List<Matter> urgentFirst(List<Matter> matters) {
        return matters.stream()
                .sorted(Comparator.comparing(matter -> !matter.urgent()))
                .toList();
    }
}
