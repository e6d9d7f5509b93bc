package org.indexwerk.marketdata.rulings;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.contracts.actions.Ruling;
import org.indexwerk.contracts.actions.RulingReceipt;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.marketdata.corrections.Grounds;
import org.indexwerk.marketdata.corrections.RulingCorrections;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Acts;
import org.jspecify.annotations.Nullable;

/** Carries out rulings. One that would restate a close, or reopen an applied action, is made a correction. */
@ApplicationScoped
class Rulings {
    private final Journal journal;
    private final RulingCorrections corrections;
    private final Acts acts;

    /**
     * A ruling, with who makes it.
     *
     * @param seen the version of the action or the message that the person saw
     * @param authorization the header with which index-calc is asked for a preview in their name
     */
    record Request(Ruling ruling, String who, @Nullable String seen, String authorization) {
        Sender sender() {
            return new Sender("ruling", who, false, true);
        }
    }

    /** What a ruling does to the facts as they stand after {@code batch}. It has a draft if it may take a correction. */
    private record Plan(
            long batch,
            RulingEffect.@Nullable Outcome outcome,
            boolean reopens,
            RulingCorrections.@Nullable Drafted draft) {
        /** The preview of the correction that it takes. This asks index-calc. */
        Optional<CorrectionView> correction() {
            return Optional.ofNullable(draft)
                    .map(RulingCorrections.Drafted::preview)
                    .filter(view ->
                            reopens || Objects.requireNonNull(view.preview()).restates());
        }
    }

    Rulings(Journal journal, RulingCorrections corrections, Acts acts) {
        this.journal = journal;
        this.corrections = corrections;
        this.acts = acts;
    }

    /** Nothing if the ruling takes no correction. */
    Optional<CorrectionView> preview(Request request) {
        return journal.alone(known -> plan(request, known)).correction();
    }

    RulingReceipt rule(Request request) {
        Plan plan = journal.alone(known -> plan(request, known));
        // Prices must not wait for a preview, so the journal is not locked meanwhile.
        if (plan.correction().isPresent()) {
            return correct(request, plan);
        }
        if (request.ruling().preview() != null) {
            throw Preconditions.changed("What this ruling does");
        }
        return journal.alone(known -> {
            boolean overtaken = known.lastBatch() != plan.batch();
            Plan now = overtaken ? plan(request, known) : plan;
            if (overtaken && now.correction().isPresent()) {
                throw needsAPreview(409);
            }
            RulingEffect.Outcome outcome = now.outcome();
            if (outcome == null) {
                return new RulingReceipt(known.lastBatch(), Map.of(), List.of(), List.of(), null);
            }
            record(request, outcome, "");
            return RulingReceipt.of(journal.append(request.sender(), outcome.change()));
        });
    }

    private RulingReceipt correct(Request request, Plan plan) {
        Ruling ruling = request.ruling();
        if (ruling.preview() == null && request.seen() != null) {
            throw needsAPreview(428);
        }
        if (ruling.preview() == null && plan.reopens()) {
            throw needsAPreview(409);
        }
        RulingEffect.Outcome outcome = Objects.requireNonNull(plan.outcome());
        CorrectionView made = Objects.requireNonNull(plan.draft())
                .propose(
                        ruling.approval(),
                        ruling.preview(),
                        number -> record(request, outcome, " It counts once correction " + number + " is applied."));
        Long batch = made.batch();
        return batch == null
                ? new RulingReceipt(plan.batch(), Map.of(), List.of(), List.of(), made)
                : new RulingReceipt(
                        batch,
                        Map.of("actions", (long) outcome.change().actions().size()),
                        List.of(),
                        List.of(),
                        made);
    }

    private Plan plan(Request request, KnownFacts known) {
        Ruling ruling = request.ruling();
        Grounds grounds = Grounds.of(ruling.why(), ruling.notice());
        RulingEffect effect = new RulingEffect(ruling, request.seen(), known, journal.today());
        RulingEffect.Outcome outcome = effect.outcome().orElse(null);
        if (outcome == null || !(effect.reopens(outcome) || effect.mayRestate(outcome))) {
            return new Plan(known.lastBatch(), outcome, false, null);
        }
        return new Plan(
                known.lastBatch(),
                outcome,
                effect.reopens(outcome),
                corrections.draft(outcome.change(), known, request.sender(), grounds, request.authorization()));
    }

    private void record(Request request, RulingEffect.Outcome outcome, String condition) {
        Ruling ruling = request.ruling();
        acts.record(
                request.who(),
                "action." + RulingKind.of(ruling).label(),
                outcome.instrument(),
                ruling.why(),
                outcome.detail() + condition);
    }

    private static Refusal needsAPreview(int status) {
        return new Refusal(
                status,
                "The ex-date has come, so this takes a correction, and nothing was changed. Read its preview first, with"
                        + " --preview or POST /api/v1/rulings/preview, and send the ruling with that preview's version.");
    }
}
