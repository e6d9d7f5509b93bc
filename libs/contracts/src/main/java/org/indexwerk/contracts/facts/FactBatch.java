package org.indexwerk.contracts.facts;

import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the {@code facts} stream: what one accepted submission added.
 *
 * @param receivedAt also a clock mark: no live tick that comes later is stamped at or before it
 * @param afterTicks the newest entry of the {@code ticks} stream at that time, which puts the two streams in order
 * @param amended the old versions of actions that had not been applied, and so change without a correction
 * @param revoked the decisions that the committee takes back
 * @param correction what is taken out before {@code facts} are added, and why
 * @param unchecked whether the first release wrote it, which published levels without looking for doubts
 */
public record FactBatch(
        Instant receivedAt,
        String source,
        String submitter,
        long afterTicks,
        @Nullable Replay replay,
        FactSet facts,
        @Nullable Correction correction,
        List<CorporateAction> amended,
        List<Decision> revoked,
        boolean unchecked) {
    // The two have one layout. A reader that knows only the first would pass over confirmations and doubts.
    private static final String UNCHECKED_TYPE = "fact-batch/1";
    private static final String TYPE = "fact-batch/2";

    /**
     * A step of a replay, which asks for the intraday levels after {@code from} and up to {@code mark}. It is sent even
     * if it has no new facts.
     *
     * @param last whether the replay ends with this step
     */
    public record Replay(Instant from, Instant mark, boolean last) {
        public Replay {
            if (mark.isBefore(from)) {
                throw new IllegalArgumentException("A replay's mark must not lie before its start.");
            }
        }
    }

    public FactBatch {
        amended = List.copyOf(amended);
        revoked = List.copyOf(revoked);
    }

    /** A batch that revokes no decision. */
    public FactBatch(
            Instant receivedAt,
            String source,
            String submitter,
            long afterTicks,
            @Nullable Replay replay,
            FactSet facts,
            @Nullable Correction correction,
            List<CorporateAction> amended) {
        this(receivedAt, source, submitter, afterTicks, replay, facts, correction, amended, List.of(), false);
    }

    /** A batch that amends no action. */
    public FactBatch(
            Instant receivedAt,
            String source,
            String submitter,
            long afterTicks,
            @Nullable Replay replay,
            FactSet facts,
            @Nullable Correction correction) {
        this(receivedAt, source, submitter, afterTicks, replay, facts, correction, List.of());
    }

    /** A batch that only adds. */
    public FactBatch(
            Instant receivedAt,
            String source,
            String submitter,
            long afterTicks,
            @Nullable Replay replay,
            FactSet facts) {
        this(receivedAt, source, submitter, afterTicks, replay, facts, null);
    }

    /** A plain load on a platform without ticks. */
    public static FactBatch of(Instant receivedAt, String source, String submitter, FactSet facts) {
        return new FactBatch(receivedAt, source, submitter, 0, null, facts);
    }

    /** Throws an {@link IllegalArgumentException} for anything that {@link #encode} did not write. */
    public static FactBatch decode(byte[] bytes) {
        boolean unchecked = WireReader.isOfType(bytes, UNCHECKED_TYPE);
        return WireReader.message(
                bytes,
                unchecked ? UNCHECKED_TYPE : TYPE,
                in -> new FactBatch(
                        in.instant(),
                        in.text(),
                        in.text(),
                        in.unsigned(),
                        in.flag() ? new Replay(in.instant(), in.instant(), in.flag()) : null,
                        FactSetCodec.read(in),
                        in.flag() ? Correction.read(in) : null,
                        in.list(ActionCodec::readAction),
                        in.list(DecisionCodec::read),
                        unchecked));
    }

    public byte[] encode() {
        WireWriter out = new WireWriter().text(unchecked ? UNCHECKED_TYPE : TYPE);
        out.instant(receivedAt)
                .text(source)
                .text(submitter)
                .unsigned(afterTicks)
                .flag(replay != null);
        if (replay != null) {
            out.instant(replay.from()).instant(replay.mark()).flag(replay.last());
        }
        FactSetCodec.write(out, facts);
        out.flag(correction != null);
        if (correction != null) {
            correction.write(out);
        }
        out.each(amended, ActionCodec::writeAction);
        out.each(revoked, DecisionCodec::write);
        return out.toBytes();
    }

    /** The old versions that it replaces or withdraws. */
    public FactSet removed() {
        FactSet withdrawn = correction == null ? FactSet.EMPTY : correction.removed();
        FactSet corrected = revoked.isEmpty() ? withdrawn : withdrawn.withDecisions(revoked);
        return amended.isEmpty()
                ? corrected
                : corrected.withActions(
                        Stream.concat(corrected.actions().stream(), amended.stream())
                                .toList(),
                        List.of());
    }

    /** All that it removes or adds. What depends on either must be worked out again. */
    public List<FactSet> changed() {
        return correction == null && amended.isEmpty() && revoked.isEmpty()
                ? List.of(facts)
                : List.of(removed(), facts);
    }

    /** This batch with only the part of its facts, old and new, that {@code part} keeps. */
    public FactBatch narrowed(UnaryOperator<FactSet> part) {
        return new FactBatch(
                receivedAt,
                source,
                submitter,
                afterTicks,
                replay,
                part.apply(facts),
                correction == null ? null : correction.with(part.apply(correction.removed())),
                amended,
                revoked,
                unchecked);
    }

    public FactBatch revoking(List<Decision> decisions) {
        return new FactBatch(
                receivedAt, source, submitter, afterTicks, replay, facts, correction, amended, decisions, unchecked);
    }

    public @Nullable Instant replayMark() {
        return replay == null ? null : replay.mark();
    }
}
