package org.indexwerk.marketdata.corrections;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.contracts.corrections.FactChange;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.Problem;
import org.indexwerk.marketdata.journal.Amendments;
import org.indexwerk.marketdata.journal.ConflictException;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.marketdata.ticks.TickArchive;
import org.jspecify.annotations.Nullable;

/**
 * Takes what a publisher has revised out of an offer, and proposes it as a correction. A rolling window says the same
 * day after day, so what a person has before them, or has decided, is not brought up again.
 */
@ApplicationScoped
public class Revisions {
    private static final int LONGEST_REASON = 500;

    private final Corrections corrections;
    private final CorrectionLog log;
    private final Journal journal;
    private final TickArchive archive;

    /** {@code rest} contradicts nothing that is accepted. */
    public record Sorted(Offer rest, @Nullable Long correction) {}

    Revisions(Corrections corrections, CorrectionLog log, Journal journal, TickArchive archive) {
        this.corrections = corrections;
        this.log = log;
        this.journal = journal;
        this.archive = archive;
    }

    /**
     * Call it inside {@link Journal#alone}, before the rest is appended.
     *
     * @param answerable the person who stands for the sender where a second one is needed
     */
    public Sorted propose(Sender sender, String answerable, Offer offer, KnownFacts known) {
        FactTable sent = new FactTable(offer.facts());
        FactTable accepted = FactTable.of(known);
        FieldTexts texts = new FieldTexts(
                List.of(known.facts().series(SeriesKind.TEXTS), offer.facts().seriesOf(SeriesKind.TEXTS)));
        Map<FactKey, List<CorrectionLog.Decided>> decided = log.decided(sender.submitter(), sent);
        Map<FactKey, Object> revised = new LinkedHashMap<>();
        Set<FactKey> leftOut = new HashSet<>();
        sent.all().filter(fact -> fact.getKey().kind() != FactKind.TEXT).forEach(fact -> {
            FactKey key = fact.getKey();
            Object old = accepted.find(key).orElse(null);
            if (fact.getValue().equals(old) || (old == null && !decided.containsKey(key))) {
                return;
            }
            FactChange change = FactChanges.of(key, old, fact.getValue(), null, texts);
            if (decided.getOrDefault(key, List.of()).stream().anyMatch(earlier -> earlier.covers(change))) {
                leftOut.add(key);
            } else if (old != null && !isAmendment(fact.getValue(), offer, known)) {
                leftOut.add(key);
                revised.put(key, fact.getValue());
            }
        });
        return new Sorted(
                leftOut.isEmpty() ? offer : without(leftOut, revised.size(), offer),
                revised.isEmpty() ? null : hold(sender, answerable, revised, offer, known));
    }

    /** An action that has not been applied gets its new terms without a correction. */
    private boolean isAmendment(Object fact, Offer offer, KnownFacts known) {
        if (!(fact instanceof CorporateAction action)) {
            return false;
        }
        try {
            Amendments.tried(offer.with(FactSet.EMPTY.withActions(List.of(action), List.of())), known, journal.today());
            return true;
        } catch (ConflictException applied) {
            return false;
        }
    }

    private long hold(Sender sender, String answerable, Map<FactKey, Object> revised, Offer offer, KnownFacts known) {
        FactSet facts = FactTable.setOf(revised, Map.of());
        Map<SeriesKind, Map<String, Series>> series = new EnumMap<>(facts.series());
        series.put(SeriesKind.TEXTS, offer.facts().seriesOf(SeriesKind.TEXTS));
        Drafting.Result drafted =
                new Drafting(offer.with(facts.with(series, Map.of())), known, archive).draft(List.of(), null);
        FactChange first = drafted.facts().get(0);
        String reason = (sender.source() + " revises the " + first.kind().replace('_', ' ') + " of " + first.id()
                        + (first.date().isEmpty() ? "" : " on " + first.date()) + " from " + first.before() + " to "
                        + first.after() + (revised.size() == 1 ? "" : ", and " + (revised.size() - 1) + " more"))
                .replaceAll("\\p{Cntrl}", " ");
        Grounds grounds = Grounds.of(reason.substring(0, Math.min(reason.length(), LONGEST_REASON)), null);
        return corrections.holdUnattended(new Submission(sender, grounds, drafted, ""), answerable);
    }

    private static Offer without(Set<FactKey> leftOut, int proposed, Offer offer) {
        FactSet all = offer.facts();
        Map<FactKey, Object> rows = new LinkedHashMap<>();
        new FactTable(all.with(Map.of(), Map.of()))
                .all()
                .filter(row -> !leftOut.contains(row.getKey()))
                .forEach(row -> rows.put(row.getKey(), row.getValue()));
        Map<SeriesKind, Map<String, Series>> series = new EnumMap<>(SeriesKind.class);
        all.series().forEach((kind, byId) -> series.put(kind, new HashMap<>(byId)));
        leftOut.stream()
                .filter(key -> key.kind().series != null)
                .collect(Collectors.groupingBy(key -> Map.entry(key.kind(), key.id())))
                .forEach((one, keys) -> Objects.requireNonNull(series.get(one.getKey().series))
                        .computeIfPresent(one.getValue(), (id, values) -> without(keys, values)));
        FactSet kept = FactTable.setOf(rows, all.ticks());
        List<Problem> notes = new ArrayList<>(offer.notes());
        if (leftOut.size() > proposed) {
            notes.add(new Problem(
                    "corrections",
                    0,
                    "Values that were proposed, rejected or corrected before, and are left out: "
                            + (leftOut.size() - proposed) + "."));
        }
        return new Offer(
                kept.with(series, all.ticks()).withActions(kept.actions(), all.notifications()),
                offer.origins(),
                notes);
    }

    private static Series without(List<FactKey> keys, Series values) {
        Map<LocalDate, Double> kept = new HashMap<>();
        for (int i = 0; i < values.size(); i++) {
            kept.put(values.dateAt(i), values.valueAt(i));
        }
        keys.forEach(key -> kept.remove(LocalDate.parse(key.date())));
        return Series.of(kept);
    }
}
