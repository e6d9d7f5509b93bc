package org.indexwerk.publication.announcements;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Keyed;

/** Remembers which of index-calc's notices have been announced, and in which edition. */
@ApplicationScoped
public class Notices {
    private final Sql sql;

    Notices(Sql sql) {
        this.sql = sql;
    }

    /** Returns those whose key is new, or was last announced in another edition. The caller enters them in the log. */
    public List<Keyed<Notice>> add(List<Keyed<Notice>> sent) {
        if (sent.isEmpty()) {
            return List.of();
        }
        Map<Keyed<String>, Keyed<Notice>> byKey = new LinkedHashMap<>();
        for (Keyed<Notice> notice : sent) {
            byKey.merge(
                    new Keyed<>(notice.key(), Columns.storable(notice.value().key())),
                    notice,
                    (first, later) ->
                            first.value().edition().equals(later.value().edition()) ? first : later);
        }
        List<Keyed<Notice>> notices = List.copyOf(byKey.values());
        return sql.list(
                """
                with sent as (
                    select index_key, sha256(convert_to(key, 'UTF8')) as fingerprint,
                        sha256(convert_to(edition, 'UTF8')) as edition, place
                    from unnest(?::int[], ?::text[], ?::text[]) with ordinality as sent (index_key, key, edition, place)),
                news as (
                    insert into notice_keys as known (index_key, fingerprint, edition)
                    select index_key, fingerprint, edition from sent
                    where edition <> sha256('%s')
                        or exists (select from notice_keys k where (k.index_key, k.fingerprint) = (sent.index_key, sent.fingerprint))
                    on conflict (index_key, fingerprint) do update set edition = excluded.edition, revised = true
                    where known.edition <> excluded.edition
                    returning index_key, fingerprint, revised)
                select place, revised from sent join news using (index_key, fingerprint) order by place
                """.formatted(Notice.WITHDRAWN),
                row -> {
                    Keyed<Notice> notice = notices.get(row.getInt("place") - 1);
                    return row.getBoolean("revised") ? new Keyed<>(notice.key(), revised(notice.value())) : notice;
                },
                Columns.of(
                        List.of(), notices, Keyed::key, notice -> notice.value().key(), notice -> notice.value()
                                .edition()));
    }

    private static Notice revised(Notice notice) {
        return new Notice(
                notice.key(),
                notice.edition(),
                notice.date(),
                notice.kind(),
                "Revised: " + notice.title(),
                notice.text());
    }
}
