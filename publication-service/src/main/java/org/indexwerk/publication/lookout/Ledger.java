package org.indexwerk.publication.lookout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.indexwerk.contracts.notify.OpenMatter;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Acts;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.MatterKind;
import org.indexwerk.publication.messages.Recipient;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.StoredJson;

/** The matters that are not settled, with who has heard of them and who has taken them up. */
@ApplicationScoped
public class Ledger {
    private final Sql sql;
    private final Acts acts;
    private final Clock clock;

    /** The stored form of {@link Entry#told}. */
    record Told(Map<Long, String> titles) {}

    Ledger(Sql sql, Acts acts, Clock clock) {
        this.sql = sql;
        this.acts = acts;
        this.clock = clock;
    }

    /** The titles of the open matters. A recipient for some indices gets only those that it has heard of. */
    public List<String> openTitlesFor(Recipient recipient) {
        return entries().stream()
                .filter(entry -> entry.raisedAt() != null)
                .flatMap(entry -> Stream.ofNullable(
                        recipient.indices().isEmpty()
                                ? entry.title()
                                : entry.told().get(recipient.id())))
                .toList();
    }

    List<OpenMatter> raised() {
        return sql.list("select * from matters where raised_at is not null order by number", Ledger::openMatter);
    }

    /** Returns those that are still open. Whoever takes a matter up last has it, so that it can be handed on. */
    @Transactional
    List<OpenMatter> takeUp(List<Long> numbers, String who) {
        // The lookout holds this while it writes matters, so the two cannot lock them in different orders.
        sql.number("select turn from lookout for update");
        Long[] wanted = numbers.toArray(Long[]::new);
        sql.list("""
                update matters set taken_by = ?, taken_at = ?
                where number = any(?) and raised_at is not null and taken_by is distinct from ? returning *""", Ledger::openMatter, who, clock.instant(), wanted, who)
                .forEach(matter -> acts.record(
                        who,
                        "matter.take",
                        matter.key(),
                        null,
                        "Took up matter " + matter.number() + ": " + matter.title()));
        List<OpenMatter> taken = sql.list(
                "select * from matters where number = any(?) and raised_at is not null order by number",
                Ledger::openMatter,
                (Object) wanted);
        if (taken.isEmpty()) {
            throw new Refusal(
                    404,
                    "No open matter has that number. It may be settled: 'indexwerk notify matters' lists the others.");
        }
        return taken;
    }

    List<Entry> entries() {
        return sql.list(
                "select * from matters order by number",
                row -> new Entry(
                        row.getLong("number"),
                        row.getString("key"),
                        MatterKind.valueOf(row.getString("kind")),
                        row.getString("title"),
                        Columns.instant(row, "seen_since"),
                        Columns.optionalInstant(row, "raised_at"),
                        Columns.optionalInstant(row, "gone_since"),
                        StoredJson.read(row.getString("told"), Told.class).titles(),
                        row.getString("taken_by") != null));
    }

    void save(Look look, Instant now) {
        if (!look.ended.isEmpty()) {
            sql.update(
                    "delete from matters where number = any(?::bigint[])",
                    Columns.of(List.of(), look.ended, Entry::number));
        }
        if (!look.changed.isEmpty()) {
            sql.update(
                    """
                    update matters m set title = new.title, raised_at = new.raised_at, gone_since = new.gone_since, told = new.told
                    from unnest(?::bigint[], ?::text[], ?::timestamptz[], ?::timestamptz[], ?::text[])
                        as new (number, title, raised_at, gone_since, told)
                    where m.number = new.number""",
                    Columns.of(
                            List.of(),
                            look.changed,
                            Entry::number,
                            Entry::title,
                            Entry::raisedAt,
                            Entry::goneSince,
                            entry -> StoredJson.write(new Told(entry.told()))));
        }
        if (!look.fresh.isEmpty()) {
            sql.update("""
                    insert into matters (seen_since, key, kind, title)
                    select ?, * from unnest(?::text[], ?::text[], ?::text[])""", Columns.of(List.of(now), look.fresh, Matter::key, Matter::kind, Matter::title));
        }
    }

    private static OpenMatter openMatter(ResultSet row) throws SQLException {
        return new OpenMatter(
                row.getLong("number"),
                row.getString("key"),
                MatterKind.valueOf(row.getString("kind")).label(),
                row.getString("title"),
                Columns.instant(row, "raised_at"),
                row.getString("taken_by"),
                Columns.optionalInstant(row, "taken_at"));
    }
}
