package org.indexwerk.marketdata.corrections;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.corrections.FactChange;
import org.indexwerk.contracts.corrections.FactVersion;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** The tables of corrections. They only grow, and are written under the journal's lock. */
@ApplicationScoped
class CorrectionLog {
    private static final String WITH_OUTCOME = """
            select number, coalesce(state, 'pending') as state, reason, notice, source, author, proposed_at, decided_by, decided_at,
                remark, batch, replaced, withdrawn, added
            from correction left join correction_outcome on correction = number
            """;

    private final Sql sql;

    /** A change that a sender has {@code proposed} and that waits or was rejected, or else one that another had applied. */
    record Decided(FactChange change, boolean proposed) {
        /** Whether the offered change would ask the same again, or undo it. */
        boolean covers(FactChange offered) {
            return proposed
                    ? Objects.equals(change.before(), offered.before())
                            && Objects.equals(change.after(), offered.after())
                    : Objects.equals(change.before(), offered.after());
        }
    }

    CorrectionLog(Sql sql) {
        this.sql = sql;
    }

    /** Returns its number. */
    long add(Submission submission, Instant now) {
        Sender sender = submission.sender();
        Drafting.Result drafted = submission.drafted();
        long number = sql.number("select max(number) from correction") + 1;
        CorrectionView.Counts counts = drafted.counts();
        sql.update(
                "insert into correction (number, proposed_at, author, reason, notice, source, replaced, withdrawn, added, content) values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                number,
                now,
                sender.submitter(),
                submission.grounds().reason(),
                submission.grounds().notice(),
                sender.source(),
                counts.replaced(),
                counts.withdrawn(),
                counts.added(),
                content(drafted.draft()));
        List<FactChange> facts = drafted.facts();
        sql.update(
                """
                insert into correction_fact (correction, kind, id, date, detail, before, after, accepted_in, position)
                select ?, * from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::bigint[]) with ordinality""",
                number,
                column(facts, FactChange::kind),
                column(facts, FactChange::id),
                column(facts, FactChange::date),
                column(facts, FactChange::detail),
                column(facts, FactChange::before),
                column(facts, FactChange::after),
                column(facts, FactChange::acceptedIn));
        return number;
    }

    void addPreview(long number, Preview preview) {
        sql.update(
                "insert into correction_preview (correction, batch, preview) values (?, ?, ?)",
                number,
                preview.batch(),
                Messages.encode(preview));
    }

    void decide(long number, String state, String who, Instant now, @Nullable String remark, @Nullable Long batch) {
        sql.update(
                "insert into correction_outcome (correction, state, decided_by, decided_at, remark, batch) values (?, ?, ?, ?, ?, ?)",
                number,
                state,
                who,
                now,
                remark,
                batch);
    }

    /** The same person's same correction, if it waits already. */
    Optional<Long> pendingTwin(Submission submission) {
        return sql.first(
                WITH_OUTCOME + "where state is null and author = ? and reason = ? and notice = ? and content = ?",
                row -> row.getLong("number"),
                submission.sender().submitter(),
                submission.grounds().reason(),
                submission.grounds().notice(),
                content(submission.drafted().draft()));
    }

    void markUnattended(long number, String answerable) {
        sql.update("insert into unattended_correction (correction, answerable) values (?, ?)", number, answerable);
    }

    /** Who answers for one that no person wrote. */
    Optional<String> answerableFor(long number) {
        return sql.first(
                "select answerable from unattended_correction where correction = ?", row -> row.getString(1), number);
    }

    /** What has been decided about the old versions of the ids that a sender offers. */
    Map<FactKey, List<Decided>> decided(String sender, FactTable offered) {
        Map<FactKey, List<Decided>> decided = new HashMap<>();
        for (FactKind kind : FactKind.TABULATED) {
            if (offered.ids(kind).isEmpty()) {
                continue;
            }
            List<Decided> ofKind = sql.list(
                    """
                    select f.*, author from correction_fact f
                    join correction on number = f.correction left join correction_outcome using (correction)
                    where kind = ? and id = any(?::text[]) and before is not null
                      and (author = ?) = (state is distinct from 'applied')""",
                    row -> new Decided(fact(row), sender.equals(row.getString("author"))),
                    kind.label(),
                    offered.ids(kind).toArray(String[]::new),
                    sender);
            for (Decided each : ofKind) {
                FactChange fact = each.change();
                decided.computeIfAbsent(
                                new FactKey(kind, fact.id(), fact.date(), fact.detail()), key -> new ArrayList<>())
                        .add(each);
            }
        }
        return decided;
    }

    CorrectionView heading(long number) {
        return sql.first(WITH_OUTCOME + "where number = ?", CorrectionLog::heading, number)
                .orElseThrow(() ->
                        new Refusal(404, "There is no correction " + number + ". GET /api/v1/corrections lists them."));
    }

    CorrectionView whole(long number) {
        return heading(number)
                .with(
                        facts(number, 0, CorrectionView.LISTED_FACTS),
                        preview(number, null).orElse(null));
    }

    /** The newest first. */
    List<CorrectionView> headings(@Nullable String state, long before, int limit) {
        return sql.list(
                WITH_OUTCOME + "where number < ? and coalesce(state, 'pending') like ? order by number desc limit ?",
                CorrectionLog::heading,
                before,
                Objects.requireNonNullElse(state, "%"),
                limit);
    }

    long pending() {
        return sql.number(
                "select count(*) from correction where number not in (select correction from correction_outcome)");
    }

    List<FactChange> facts(long number, int after, int limit) {
        return sql.list(
                "select * from correction_fact where correction = ? and position > ? order by position limit ?",
                CorrectionLog::fact,
                number,
                after,
                limit);
    }

    Draft draft(long number) {
        return sql.first(
                        "select content from correction where number = ?",
                        row -> Draft.of(FactBatch.decode(row.getBytes(1))),
                        number)
                .orElseThrow();
    }

    /** Those that were applied as a later batch. */
    List<Draft> appliedAfter(long batch) {
        return sql.list(
                "select content from correction join correction_outcome on correction = number where batch > ?",
                row -> Draft.of(FactBatch.decode(row.getBytes(1))),
                batch);
    }

    /** The newest batch that there was when it was proposed. */
    long proposedOn(long number) {
        return sql.number("select min(batch) from correction_preview where correction = ?", number);
    }

    /** The newest on record, or the newest that starts from that batch. */
    Optional<Preview> preview(long number, @Nullable Long batch) {
        return sql.first(
                "select preview from correction_preview where correction = ? and batch = coalesce(?::bigint, batch) order by id desc limit 1",
                row -> Messages.decode(row.getBytes(1), Preview.class),
                number,
                batch);
    }

    /** In the order in which they were applied, after that batch and position. */
    List<FactVersion> versions(
            FactKind kind, String id, @Nullable String date, long afterBatch, int afterPosition, int limit) {
        return sql.list(
                """
                select f.*, reason, author, decided_by, decided_at, batch from correction_fact f
                join correction on number = f.correction join correction_outcome using (correction)
                where kind = ? and id = ? and date = coalesce(?::text, date) and (batch, position) > (?, ?) and state = 'applied'
                order by batch, position limit ?""",
                row -> new FactVersion(
                        fact(row),
                        row.getLong("correction"),
                        row.getInt("position"),
                        row.getString("reason"),
                        row.getString("author"),
                        row.getString("decided_by"),
                        row.getTimestamp("decided_at").toInstant(),
                        row.getLong("batch")),
                kind.label(),
                id,
                date,
                afterBatch,
                afterPosition,
                limit);
    }

    private static byte[] content(Draft draft) {
        return draft.untitled(Instant.EPOCH, 0).encode();
    }

    private static CorrectionView heading(ResultSet row) throws SQLException {
        Timestamp decidedAt = row.getTimestamp("decided_at");
        return new CorrectionView(
                row.getLong("number"),
                row.getString("state"),
                row.getString("reason"),
                row.getString("notice"),
                row.getString("source"),
                row.getString("author"),
                row.getTimestamp("proposed_at").toInstant(),
                row.getString("decided_by"),
                decidedAt == null ? null : decidedAt.toInstant(),
                row.getString("remark"),
                row.getObject("batch", Long.class),
                new CorrectionView.Counts(row.getLong("replaced"), row.getLong("withdrawn"), row.getLong("added")),
                null,
                null,
                null,
                null);
    }

    private static FactChange fact(ResultSet row) throws SQLException {
        return new FactChange(
                row.getString("kind"),
                row.getString("id"),
                row.getString("date"),
                row.getString("detail"),
                row.getString("before"),
                row.getString("after"),
                row.getObject("accepted_in", Long.class));
    }

    /** PostgreSQL's text cannot hold a NUL, and a name or a note may. */
    private static @Nullable String[] column(List<FactChange> facts, Function<FactChange, @Nullable Object> cell) {
        return facts.stream()
                .map(cell)
                .map(value -> value == null ? null : value.toString().replace('\0', ' '))
                .toArray(String[]::new);
    }
}
