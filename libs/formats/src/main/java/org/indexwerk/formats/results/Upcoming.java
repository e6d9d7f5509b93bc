package org.indexwerk.formats.results;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.engine.agenda.Agenda;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.review.ProForma;

/**
 * The agendas of some indices as one list, the same from a book as from the platform.
 *
 * @param truncated whether later items were left out
 * @param proFormas those of the first indices that have one
 * @param otherProFormas the indices whose pro-formas were left out
 */
public record Upcoming(
        LocalDate on,
        LocalDate through,
        List<UpcomingItem> items,
        boolean truncated,
        List<ProFormaTable> proFormas,
        List<String> otherProFormas) {
    public static final int USUAL_DAYS = 30;
    public static final int MOST_DAYS = 366;

    private static final int MOST_ITEMS = 5_000;
    private static final int MOST_PRO_FORMAS = 10;

    /** One thing on one day, with all the indices that it concerns alike. {@code subject} may be empty. */
    public record UpcomingItem(
            LocalDate date, String kind, String subject, String status, String detail, List<String> indices) {}

    /** Takes the indices' agendas one at a time, and keeps only what they do not share. */
    public static final class Builder {
        private final Facts facts;
        private final Map<Agenda.Item, List<String>> indicesByItem = new LinkedHashMap<>();
        private final List<ProFormaTable> proFormas = new ArrayList<>();
        private final List<String> otherProFormas = new ArrayList<>();

        public Builder(Facts facts) {
            this.facts = facts;
        }

        public void add(IndexDefinition index, Agenda agenda) {
            agenda.items().forEach(item -> indicesByItem
                    .computeIfAbsent(item, first -> new ArrayList<>())
                    .add(index.id()));
            ProForma proForma = agenda.proForma();
            if (proForma != null && proFormas.size() == MOST_PRO_FORMAS) {
                otherProFormas.add(index.id());
            } else if (proForma != null) {
                proFormas.add(ProFormaTable.of(
                        index.id(),
                        index.currency(),
                        proForma,
                        proForma.positions().stream()
                                .map(ProForma.Position::instrument)
                                .collect(Collectors.toMap(id -> id, id -> facts.instrument(id, proForma.date())))));
            }
        }

        public Upcoming build(LocalDate on, LocalDate through) {
            List<UpcomingItem> items = indicesByItem.entrySet().stream()
                    .sorted(Map.Entry.comparingByKey(Comparator.comparing(Agenda.Item::date)
                            .thenComparing(Agenda.Item::kind)
                            .thenComparing(Agenda.Item::subject)))
                    .limit(MOST_ITEMS)
                    .map(entry -> new UpcomingItem(
                            entry.getKey().date(),
                            entry.getKey().kind().label(),
                            entry.getKey().subject(),
                            entry.getKey().status(),
                            entry.getKey().detail(),
                            entry.getValue()))
                    .toList();
            return new Upcoming(on, through, items, items.size() < indicesByItem.size(), proFormas, otherProFormas);
        }
    }
}
