package org.indexwerk.platform.records;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.indexwerk.contracts.records.FoundRecords;
import org.indexwerk.contracts.records.RecordEntry;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** The parameters of a search of the records. An empty one, as a form sends it, does not count. */
public class RecordSearch {
    @QueryParam("who")
    @Nullable
    String who;

    @QueryParam("action")
    @Nullable
    String action;

    @QueryParam("subject")
    @Nullable
    String subject;

    @QueryParam("text")
    @Nullable
    String text;

    @QueryParam("from")
    @Nullable
    String from;

    @QueryParam("to")
    @Nullable
    String to;

    @QueryParam("after")
    @Nullable
    String after;

    @QueryParam("limit")
    @DefaultValue("100")
    @Min(1)
    @Max(1000)
    int limit;

    FoundRecords run(Sql sql, String service) {
        Conditions where = conditions();
        List<RecordEntry> entries = sql.list(
                "SELECT at, id, who, action, subject, reason, detail FROM record_entry WHERE " + where.text
                        + " ORDER BY at DESC, action COLLATE \"C\" DESC, id DESC LIMIT " + (limit + 1),
                row -> new RecordEntry(
                        row.getObject(1, OffsetDateTime.class).toInstant(),
                        service,
                        row.getLong(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6),
                        row.getString(7)),
                where.arguments.toArray());
        if (entries.size() <= limit) {
            return new FoundRecords(entries, null);
        }
        return new FoundRecords(
                entries.subList(0, limit), entries.get(limit - 1).cursor());
    }

    private Conditions conditions() {
        Conditions where = new Conditions();
        where.addText("who = ?", who);
        where.addText("? IN (action, split_part(action, '.', 1))", action);
        where.addText("subject = ?", subject);
        where.addText(
                "strpos(" + inOneCase("concat_ws(' ', subject, reason, detail)") + ", " + inOneCase("?") + ") > 0",
                text);
        if (from != null && !from.isEmpty()) {
            where.add("at >= ?", Moments.first("from", from));
        }
        if (to != null && !to.isEmpty()) {
            where.add("at <= ?", Moments.last("to", to));
        }
        if (after != null && !after.isEmpty()) {
            String[] place = after.split("~", -1);
            if (place.length != 3 || !place[2].matches("\\d{1,18}")) {
                throw new Refusal(400, "'after' must be the 'next' of the page before.");
            }
            Instant at = Moments.first("after", place[0]);
            where.add(
                    "at <= ? AND (at, action COLLATE \"C\", id) < (?, ?, ?)",
                    at,
                    at,
                    Acts.storable(place[1]),
                    Long.parseLong(place[2]));
        }
        return where;
    }

    /**
     * The database's own locale may know the cases of ASCII letters only, so this names a collation that knows them
     * all. Going through upper case joins the two forms of the Greek sigma, and "ß" is "SS" in capitals.
     */
    private static String inOneCase(String text) {
        return "replace(lower(upper(" + text + " COLLATE pg_c_utf8)), 'ß', 'ss')";
    }

    private static final class Conditions {
        final StringJoiner text = new StringJoiner(" AND ").setEmptyValue("true");
        final List<Object> arguments = new ArrayList<>();

        void add(String condition, Object... values) {
            text.add(condition);
            arguments.addAll(List.of(values));
        }

        void addText(String condition, @Nullable String value) {
            if (value != null && !value.isEmpty()) {
                add(condition, Acts.storable(value));
            }
        }
    }
}
