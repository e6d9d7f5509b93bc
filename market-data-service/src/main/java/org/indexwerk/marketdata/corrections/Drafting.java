package org.indexwerk.marketdata.corrections;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.corrections.FactChange;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.engine.facts.CheckRule;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.marketdata.journal.Amendments;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.marketdata.ticks.TickArchive;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** Holds what a request sends and withdraws against the accepted facts. */
final class Drafting {
    /** Every old version is listed, and of new facts the first so many. */
    static final int LISTED_ADDITIONS = 1_000;

    private static final int MOST_OLD_VERSIONS = 200_000;

    private final KnownFacts known;
    private final Offer offer;
    private final FactTable sent;
    private final FactTable accepted;
    private final TickEdits ticks;
    private final Map<FactKey, Object> removed = new LinkedHashMap<>();
    private final List<Problem> problems = new ArrayList<>();

    /** A draft, and what a person is told about it. */
    record Result(
            Draft draft,
            List<FactChange> facts,
            CorrectionView.Counts counts,
            List<String> indices,
            List<Problem> notes) {}

    Drafting(Offer offer, KnownFacts known, TickArchive archive) {
        this(Amendments.correcting(offer, known), known, archive);
    }

    Drafting(Amendments.Correcting correcting, KnownFacts known, TickArchive archive) {
        this.known = known;
        this.offer = correcting.offer();
        new FactTable(FactSet.EMPTY.withActions(correcting.withdrawn(), List.of()))
                .all()
                .forEach(old -> removed.put(old.getKey(), old.getValue()));
        sent = new FactTable(this.offer.facts());
        accepted = FactTable.of(known);
        ticks = new TickEdits(known, archive, problems);
    }

    /**
     * Throws a {@link BookException} or a {@link ConflictException} with all that is wrong.
     *
     * @param wholeBook the kinds of file of a book whose omissions are withdrawals, or none
     */
    Result draft(List<Withdrawal> withdrawals, @Nullable Set<FileKind> wholeBook) {
        FactKind.TABULATED.forEach(kind -> sent.ids(kind).forEach(id -> replace(kind, id)));
        withdrawals.stream()
                .filter(withdrawal -> withdrawal.kind() != FactKind.TICK)
                .forEach(this::withdraw);
        if (wholeBook != null) {
            Omissions.of(sent, accepted, known.facts(), wholeBook).forEach(this::remove);
        }
        Map<String, List<Withdrawal>> ofTicks = withdrawals.stream()
                .filter(withdrawal -> withdrawal.kind() == FactKind.TICK)
                .collect(Collectors.groupingBy(Withdrawal::id));
        Map<String, TickSeries> sentTicks = offer.facts().ticks();
        Stream.concat(sentTicks.keySet().stream(), ofTicks.keySet().stream())
                .distinct()
                .forEach(id -> ticks.edit(
                        id,
                        sentTicks.getOrDefault(id, TickSeries.EMPTY),
                        ofTicks.getOrDefault(id, List.of()),
                        wholeBook != null));
        checkSize();
        offer.facts().decisions().stream()
                .filter(decision -> !known.facts().decisionsOf(decision.index()).contains(decision))
                .forEach(decision -> problems.add(new Problem(
                        "decisions.yaml",
                        0,
                        "The committee has not taken this decision on " + decision.index() + " for "
                                + decision.effective() + ". Leave it out of the correction, and propose it.")));
        if (!problems.isEmpty()) {
            throw new BookException(problems);
        }
        List<Confirmation> confirmations = withoutCorrectedDays();
        return described(Draft.of(
                FactTable.setOf(removed, ticks.removed),
                ticks.live,
                offer.with(offer.facts()
                        .with(offer.facts().series(), ticks.offered)
                        .withConfirmations(confirmations)),
                known));
    }

    /** Takes back each confirmation for the days whose values are corrected. Returns those to add: the sent ones, and what is left. */
    private List<Confirmation> withoutCorrectedDays() {
        CorrectedDays corrected = new CorrectedDays(FactTable.setOf(removed, ticks.removed), ticks.live);
        List<Confirmation> added = new ArrayList<>(offer.facts().confirmations());
        for (Confirmation old : known.facts().allConfirmations()) {
            FactKey key = FactTable.keyOf(old);
            if (corrected.touch(old) && sent.find(key).isEmpty() && removed.putIfAbsent(key, old) == null) {
                added.addAll(corrected.leftOf(old));
            }
        }
        return added;
    }

    static Problem bothSentAndWithdrawn(Withdrawal withdrawal, FactKey key) {
        return new Problem(
                withdrawal.place(), "The " + key + " is both sent and withdrawn. To replace it, only send it.");
    }

    private void replace(FactKind kind, String id) {
        if (kind.series != null && sent.series(kind.series, id).equals(accepted.series(kind.series, id))) {
            return;
        }
        sent.all(kind, id)
                .forEach((key, fact) ->
                        accepted.find(key).filter(old -> differ(old, fact)).ifPresent(old -> removed.put(key, old)));
        checkSize();
    }

    /** The same confirmation in other words is no change. */
    private static boolean differ(Object old, Object sent) {
        return (old instanceof Confirmation before && sent instanceof Confirmation after)
                ? before.pick() != after.pick()
                : !old.equals(sent);
    }

    private void withdraw(Withdrawal withdrawal) {
        Map<FactKey, Object> ofId = accepted.all(withdrawal.kind(), withdrawal.id());
        withdrawal.among(ofId.keySet(), problems).ifPresent(key -> {
            if (sent.find(key).isPresent()) {
                problems.add(bothSentAndWithdrawn(withdrawal, key));
            }
            remove(key, Objects.requireNonNull(ofId.get(key)));
        });
    }

    /** A volume stands in the row of its close, and goes with it. */
    private void remove(FactKey key, Object old) {
        removed.put(key, old);
        if (key.kind() == FactKind.CLOSE) {
            FactKey volume = new FactKey(FactKind.VOLUME, key.id(), key.date(), "");
            accepted.find(volume).ifPresent(value -> removed.put(volume, value));
        }
    }

    private void checkSize() {
        if (removed.size() + ticks.changes.size() > MOST_OLD_VERSIONS) {
            throw new Refusal(
                    413,
                    "A correction may replace or withdraw " + MOST_OLD_VERSIONS
                            + " facts, and this one has more. Check that the files are the right ones, and send them in parts.");
        }
    }

    private Result described(Draft draft) {
        FactTable added = new FactTable(draft.added());
        FieldTexts texts = new FieldTexts(
                List.of(known.facts().series(SeriesKind.TEXTS), draft.added().seriesOf(SeriesKind.TEXTS)));
        List<FactChange> facts = new ArrayList<>();
        removed.forEach((key, old) ->
                facts.add(FactChanges.of(key, old, added.find(key).orElse(null), acceptedIn(key, old), texts)));
        facts.addAll(ticks.changes);
        long withdrawn = facts.stream().filter(fact -> fact.after() == null).count();
        long replaced = facts.stream().filter(fact -> fact.before() != null).count() - withdrawn;
        added.all()
                .filter(fact -> !removed.containsKey(fact.getKey()))
                .limit(LISTED_ADDITIONS)
                .forEach(fact -> facts.add(FactChanges.of(fact.getKey(), null, fact.getValue(), null, texts)));
        // The loaded ticks that stay within a stamp are taken out and put back, so only the balance tells.
        long liveWithdrawn =
                draft.liveTicks().stream().filter(tick -> tick.after() == null).count();
        long fresh = size(draft.added()) - size(draft.removed()) + withdrawn - liveWithdrawn;
        return new Result(
                draft,
                facts,
                new CorrectionView.Counts(replaced, withdrawn, fresh),
                List.copyOf(offer.facts().definitions().keySet()),
                offer.notes());
    }

    private static long size(FactSet set) {
        return new FactTable(set).all().count()
                + set.ticks().values().stream().mapToLong(TickSeries::size).sum();
    }

    private @Nullable Long acceptedIn(FactKey key, Object old) {
        Optional<Provenance> origin =
                switch (key.kind()) {
                    case INSTRUMENT -> known.origin(FactSet.ref((Instrument) old));
                    case ACTION -> known.origin(((CorporateAction) old).ref());
                    case WITHHOLDING -> known.origin(FactSet.ref((Withholding) old));
                    case DISRUPTION -> known.origin(FactSet.ref((Disruption) old));
                    case CONFIRMATION -> known.origin(((Confirmation) old).ref());
                    case CHECK -> known.origin(((CheckRule) old).ref());
                    case CALENDAR -> known.originOfCalendarDate(key.id(), LocalDate.parse(key.date()));
                    default ->
                        known.origin(Objects.requireNonNull(key.kind().series), key.id(), LocalDate.parse(key.date()));
                };
        return origin.map(Provenance::batch).orElse(null);
    }
}
