package org.indexwerk.marketdata.corrections;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.formats.Problem;
import org.indexwerk.marketdata.clock.MarketClock;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.marketdata.journal.OfferedConfirmations;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.marketdata.rejections.Rejections;
import org.indexwerk.marketdata.ticks.TickArchive;
import org.indexwerk.platform.preview.Previews;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Acts;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A correction's way from its draft to the journal: the preview, the second person, and the checks at each step. */
@Startup // An alert needs the gauge to be there beforehand.
@ApplicationScoped
class Corrections {
    private final Journal journal;
    private final CorrectionLog log;
    private final Previews previews;
    private final Rejections rejections;
    private final Acts acts;
    private final MarketClock marketClock;
    private final Clock clock;
    private final boolean fourEyes;

    Corrections(
            Journal journal,
            CorrectionLog log,
            Previews previews,
            Rejections rejections,
            Acts acts,
            MarketClock marketClock,
            Clock clock,
            MeterRegistry metrics,
            @ConfigProperty(name = "indexwerk.corrections.four-eyes") boolean fourEyes) {
        this.journal = journal;
        this.log = log;
        this.previews = previews;
        this.rejections = rejections;
        this.acts = acts;
        this.marketClock = marketClock;
        this.clock = clock;
        this.fourEyes = fourEyes;
        Gauge.builder("indexwerk.corrections.pending", log::pending)
                .description("Corrections that wait for a second person")
                .register(metrics);
    }

    CorrectionView preview(Submission submission) {
        Draft draft = submission.drafted().draft();
        return CorrectionViews.unrecorded(
                submission,
                now(),
                draft.isEmpty()
                        ? new Preview(journal.known().lastBatch(), List.of())
                        : preview(draft, submission.authorization()));
    }

    /**
     * Applies it at once, unless the setting or the author asks for a second person.
     *
     * @param seen the version of the preview that the author has read, if any
     * @param alongside is given the correction's number, in the transaction that records it
     */
    CorrectionView propose(Submission submission, boolean asksApproval, @Nullable String seen, LongConsumer alongside) {
        Drafting.Result drafted = submission.drafted();
        if (drafted.draft().isEmpty()) {
            return preview(submission);
        }
        Preview early = acceptable(preview(drafted.draft(), submission.authorization()), submission, seen);
        long number = journal.alone(known -> {
            Draft draft = drafted.draft().heldAgainst(known);
            if (fourEyes || asksApproval) {
                return log.pendingTwin(submission).orElseGet(() -> record(submission, early, alongside));
            }
            Preview preview = acceptable(upToDate(early, draft, known, submission.authorization()), submission, seen);
            long recorded = record(submission, preview, alongside);
            apply(log.heading(recorded), draft, null);
            return recorded;
        });
        return log.whole(number).answering(drafted.indices(), drafted.notes());
    }

    /** Inside {@link Journal#alone}. index-calc previews only in a person's name, so the first to open it gets the preview. */
    long holdUnattended(Submission submission, String answerable) {
        long number = record(submission, null, recorded -> {});
        log.markUnattended(number, answerable);
        return number;
    }

    /** With its newest preview on record. If it has none and can get none now, it is shown without, so that it can be rejected. */
    CorrectionView opened(long number, String authorization) {
        try {
            recordFirstPreview(number, authorization);
        } catch (Refusal outdatedOrAway) {
            Logger.getLogger(Corrections.class)
                    .debugf("Correction %d has no preview yet: %s", number, outdatedOrAway.getMessage());
        }
        return log.whole(number);
    }

    /** Whom the approver must differ from. Without four eyes, anyone may approve what a collector proposes. */
    Optional<String> firstPersonOf(long number) {
        Optional<String> answerable = log.answerableFor(number);
        return answerable.isEmpty() ? Optional.of(log.heading(number).author()) : answerable.filter(person -> fourEyes);
    }

    private void recordFirstPreview(long number, String authorization) {
        if (log.heading(number).pending() && log.preview(number, null).isEmpty()) {
            log.addPreview(number, preview(log.draft(number).heldAgainst(journal.known()), authorization));
        }
    }

    /** What a pending one would change now. */
    CorrectionView previewAgain(long number, String authorization) {
        CorrectionView pending = pending(number);
        Draft draft = log.draft(number).heldAgainst(journal.known());
        return withPreview(pending, preview(draft, authorization));
    }

    /** The approver names the preview that was read by its version or by its batch, or else means the newest on record. */
    CorrectionView approve(
            long number, String approver, @Nullable String seen, @Nullable Long seenBatch, String authorization) {
        CorrectionView proposed = log.heading(number);
        if (approver.equals(proposed.author())) {
            throw new Refusal(
                    403,
                    "Correction " + number + " is " + approver
                            + "'s own, and nothing was changed. A second person must approve it.");
        }
        if (proposed.state().equals(CorrectionView.APPLIED) && approver.equals(proposed.decidedBy())) {
            return log.whole(number);
        }
        Sender author = authorOf(pending(number));
        recordFirstPreview(number, authorization);
        Preview early = calculable(preview(log.draft(number).heldAgainst(journal.known()), authorization), author);
        boolean applied = journal.alone(known -> {
            pending(number);
            Draft draft = log.draft(number).heldAgainst(known);
            requireUncorrected(draft.added().confirmations(), log.proposedOn(number));
            Preview preview = calculable(upToDate(early, draft, known, authorization), author);
            boolean asSeen = isAsSeen(number, preview, seen, seenBatch);
            log.addPreview(number, preview);
            if (asSeen) {
                apply(proposed, draft, approver);
            }
            return asSeen;
        });
        if (!applied) {
            throw new Refusal(
                    seen == null ? 409 : 412,
                    "Other facts have come, and correction " + number + " no longer does what its preview said."
                            + " It was not applied, and now has a new preview. Read that, and approve again.");
        }
        return log.whole(number);
    }

    /** Refuses confirmations of values that have been corrected after the batch in which the person saw them. */
    void requireUncorrected(List<Confirmation> confirmations, long seenBatch) {
        for (Draft since : confirmations.isEmpty() ? List.<Draft>of() : log.appliedAfter(seenBatch)) {
            CorrectedDays corrected = new CorrectedDays(since.removed(), since.liveTicks());
            for (Confirmation each : confirmations) {
                if (corrected.touch(each)) {
                    throw Preconditions.changed("A value of " + each.subject() + " that was to be confirmed");
                }
            }
        }
    }

    /** Under four eyes, the confirmations of a submission wait as a correction. It runs in that submission's transaction. */
    void holdForApproval(@Observes OfferedConfirmations offered, TickArchive archive) {
        if (fourEyes) {
            KnownFacts known = offered.known();
            Submission submission = new Submission(
                    offered.sender(),
                    Grounds.of(offered.rows().get(0).reason().replaceAll("\\p{Cntrl}", " "), null),
                    new Drafting(Offer.of(FactSet.EMPTY.withConfirmations(offered.rows())), known, archive)
                            .draft(List.of(), null),
                    "");
            offered.heldAs()
                    .accept(log.pendingTwin(submission)
                            .orElseGet(
                                    () -> record(submission, new Preview(known.lastBatch(), List.of()), number -> {})));
        }
    }

    private boolean isAsSeen(long number, Preview now, @Nullable String seen, @Nullable Long seenBatch) {
        boolean bearsOutTheRecord =
                log.preview(number, seenBatch).filter(now::bearsOut).isPresent();
        if (seen == null) {
            return bearsOutTheRecord || Objects.equals(seenBatch, now.batch());
        }
        CorrectionView recorded = log.whole(number);
        return Versions.matches(seen, withPreview(recorded, now).version())
                || (bearsOutTheRecord && Versions.matches(seen, recorded.version()));
    }

    CorrectionView reject(long number, String who, String reason, @Nullable String seen) {
        return journal.alone(known -> {
            CorrectionView rejected = pending(number);
            Preconditions.require(seen, log.whole(number).version(), "Correction " + number);
            log.decide(number, CorrectionView.REJECTED, who, now(), reason, null);
            acts.record(
                    who,
                    "correction.reject",
                    Long.toString(number),
                    reason,
                    "Rejected correction " + number + " of " + rejected.author() + ".");
            return log.whole(number);
        });
    }

    private CorrectionView withPreview(CorrectionView recorded, Preview preview) {
        return recorded.with(
                log.facts(Objects.requireNonNull(recorded.number()), 0, CorrectionView.LISTED_FACTS), preview);
    }

    /** Refuses a correction that would ruin an index, or would do something else than its author has read. */
    private Preview acceptable(Preview preview, Submission submission, @Nullable String seen) {
        Preconditions.require(
                seen, CorrectionViews.unrecorded(submission, now(), preview).version(), "What this correction does");
        return calculable(preview, submission.sender());
    }

    private long record(Submission submission, @Nullable Preview preview, LongConsumer alongside) {
        long number = log.add(submission, now());
        if (preview != null) {
            log.addPreview(number, preview);
        }
        acts.record(
                submission.sender().submitter(),
                "correction.propose",
                Long.toString(number),
                submission.grounds().reason(),
                "Proposed correction " + number + ": "
                        + submission.drafted().counts().words() + ". Its public notice: "
                        + submission.grounds().notice());
        alongside.accept(number);
        return number;
    }

    private void apply(CorrectionView proposed, Draft draft, @Nullable String approver) {
        long number = Objects.requireNonNull(proposed.number());
        long batch = journal.correct(
                authorOf(proposed), draft.added(), draft.correction(number, proposed.notice(), approver));
        String who = Objects.requireNonNullElse(approver, proposed.author());
        log.decide(number, CorrectionView.APPLIED, who, now(), null, batch);
        acts.record(
                who,
                approver == null ? "correction.apply" : "correction.approve",
                Long.toString(number),
                proposed.reason(),
                "Applied correction " + number + " as batch " + batch
                        + (approver == null ? ", without a second person." : "."));
    }

    private CorrectionView pending(long number) {
        CorrectionView correction = log.heading(number);
        if (!correction.state().equals(CorrectionView.PENDING)) {
            throw new Refusal(
                    409,
                    "Correction " + number + " has been " + correction.state() + " by " + correction.decidedBy()
                            + ". To change its facts, make a new one.");
        }
        return correction;
    }

    private Preview preview(Draft draft, String authorization) {
        return previews.of(
                draft.untitled(clock.instant(), marketClock.read().lastEntry()),
                journal.known().lastBatch(),
                authorization);
    }

    /** Submissions wait for a preview only if one of them has overtaken the last. */
    private Preview upToDate(Preview preview, Draft draft, KnownFacts known, String authorization) {
        return preview.batch() == known.lastBatch() ? preview : preview(draft, authorization);
    }

    private Preview calculable(Preview preview, Sender sender) {
        List<Problem> problems = preview.incalculable().stream()
                .map(index -> new Problem(index.id(), 0, Objects.requireNonNull(index.failure())))
                .toList();
        if (problems.isEmpty()) {
            return preview;
        }
        String detail =
                "The correction would make " + (problems.size() == 1 ? "an index" : problems.size() + " indices")
                        + " incalculable, and nothing was changed.";
        long rejection = QuarkusTransaction.requiringNew()
                .call(() -> rejections.record(
                        Rejections.Kind.FACTS, sender.source(), sender.submitter(), detail, problems, null));
        throw new Refusal(409, detail).with("problems", problems).with("rejection", rejection);
    }

    private static Sender authorOf(CorrectionView correction) {
        return new Sender(correction.source(), correction.author(), true, true);
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}
