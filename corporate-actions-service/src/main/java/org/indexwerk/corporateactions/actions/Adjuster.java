package org.indexwerk.corporateactions.actions;

import io.quarkus.hibernate.orm.panache.Panache;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.contracts.steps.Adjustments;
import org.indexwerk.engine.actions.ActionTerms;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.actions.ExDates;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.platform.steps.FactStep;
import org.jspecify.annotations.Nullable;

/** Resolves the actions that one batch bears on, and stores the terms that come out new or different. */
final class Adjuster {
    /** Bounds the entities in memory while a whole book is loaded. */
    private static final int INSTRUMENTS_A_FLUSH = 200;

    /** An ex-date may lie in a gap before the next close. */
    private static final int LONGEST_GAP_DAYS = 31;

    private final FactBatch batch;
    private final Facts facts;
    private final ExDates dates;
    private final Provenance origin;

    Adjuster(FactBatch batch, FactStep.Snapshot snapshot, Provenance origin) {
        this.batch = batch;
        this.facts = snapshot.facts();
        this.dates = new ExDates(facts, snapshot.definitions(), null);
        this.origin = origin;
    }

    Adjustments adjust() {
        Map<String, List<Adjustment>> changed = new HashMap<>();
        List<String> touched = touchedInstruments();
        for (int from = 0; from < touched.size(); from += INSTRUMENTS_A_FLUSH) {
            List<String> instruments = touched.subList(from, Math.min(touched.size(), from + INSTRUMENTS_A_FLUSH));
            Map<String, List<StoredAction>> stored = StoredAction.ofInstruments(instruments).stream()
                    .collect(Collectors.groupingBy(row -> row.instrument));
            for (String instrument : instruments) {
                List<Adjustment> adjustments = new ActionTerms(facts).of(instrument);
                if (store(facts.allActionsOf(instrument), adjustments, stored.getOrDefault(instrument, List.of()))) {
                    changed.put(instrument, adjustments);
                }
            }
            Panache.flush();
            Panache.getEntityManager().clear();
        }
        markApplied();
        return new Adjustments(origin.batch(), changed);
    }

    private List<String> touchedInstruments() {
        Set<String> touched = new TreeSet<>();
        for (FactSet set : batch.changed()) {
            set.actions().forEach(action -> touched.add(action.instrument()));
            set.instruments().stream()
                    .filter(row -> facts.actions().containsKey(row.id()))
                    .forEach(row -> touched.add(row.id()));
            set.withholding().stream()
                    .map(Withholding::instrument)
                    .filter(Objects::nonNull)
                    .forEach(touched::add);
            set.withholding().stream()
                    .map(Withholding::country)
                    .filter(Objects::nonNull)
                    .distinct()
                    .forEach(country -> touched.addAll(StoredAction.instrumentsOfCountry(country)));
            // Any pair may be a leg of a cross, so the date alone decides.
            set.firstFxDate().ifPresent(date -> touched.addAll(StoredAction.instrumentsConvertingAfter(date)));
        }
        return List.copyOf(touched);
    }

    /** Returns whether any of the instrument's adjustments changed. */
    private boolean store(List<CorporateAction> actions, List<Adjustment> adjustments, List<StoredAction> stored) {
        Map<FactRef, Adjustment> resolved = new HashMap<>();
        adjustments.forEach(terms -> resolved.put(terms.ref(), terms));
        Map<String, StoredAction> byKey = new HashMap<>();
        stored.forEach(row -> byKey.put(row.announced().key(), row));
        List<@Nullable StoredAction> rows = new ArrayList<>();
        actions.forEach(action -> rows.add(byKey.remove(action.fullKey())));
        List<StoredAction> gone = new ArrayList<>(byKey.values());
        boolean changed = gone.stream().anyMatch(row -> row.adjustment != null);
        gone.forEach(StoredAction::delete);
        int turn = 0;
        for (int i = 0; i < actions.size(); i++) {
            CorporateAction action = actions.get(i);
            StoredAction existing = rows.get(i);
            StoredAction row = existing != null ? existing : new StoredAction();
            StoredAction before = existing != null ? existing : movedFrom(action, gone);
            row.announce(Announcements.of(
                    action,
                    origin,
                    before == null ? null : before.announced(),
                    dates.isReached(action.instrument(), action.exDate())));
            turn = i > 0 && actions.get(i - 1).exDate().equals(action.exDate()) ? turn + 1 : 0;
            row.turn = turn;
            row.country = facts.instrument(action.instrument(), action.exDate()).country();
            Adjustment terms = resolved.get(action.ref());
            if (!Objects.equals(row.terms(), terms)) {
                row.resolve(terms, origin.batch());
                changed = true;
            }
            row.persist();
        }
        return changed;
    }

    /** An action whose ex-date is amended gets another key, and keeps its history. */
    private static @Nullable StoredAction movedFrom(CorporateAction action, List<StoredAction> gone) {
        List<StoredAction> alike = gone.stream()
                .filter(row -> row.type.equals(action.type().label()))
                .toList();
        return alike.size() == 1 && gone.remove(alike.get(0)) ? alike.get(0) : null;
    }

    private void markApplied() {
        earliest(batch.facts(), SeriesKind.CLOSES).ifPresent(first -> {
            LocalDate last = batch.facts().seriesOf(SeriesKind.CLOSES).values().stream()
                    .flatMap(closes -> closes.lastDate().stream())
                    .max(Comparator.naturalOrder())
                    .orElse(first);
            StoredAction.coming(first.minusDays(LONGEST_GAP_DAYS), last).stream()
                    .filter(row -> dates.isReached(row.instrument, row.exDate))
                    .forEach(row -> row.announce(row.announced().withStatus(Stage.APPLIED.label())));
        });
    }

    private static Optional<LocalDate> earliest(FactSet set, SeriesKind kind) {
        return set.seriesOf(kind).values().stream()
                .map(values -> values.dateAt(0))
                .min(Comparator.naturalOrder());
    }
}
