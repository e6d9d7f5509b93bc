package org.indexwerk.indexcalc.records;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import java.sql.Array;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.indexwerk.contracts.Messages;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.platform.db.Sql;

/** The bulk paths to the tables of closes, states and statuses. */
@ApplicationScoped
public class Records {
    private static final int ROWS_A_STATEMENT = 2_000;

    private final Sql sql;
    private final Counter restatements;
    private final Counter restatementCloses;

    Records(Sql sql, MeterRegistry metrics) {
        this.sql = sql;
        restatements = metrics.counter("indexwerk.restatements");
        restatementCloses = metrics.counter("indexwerk.restatement.closes");
    }

    /** As {@link #closesAfter}, for an index that is about to calculate them again. */
    public List<CloseRow> closesToRestate(String index, LocalDate after) {
        List<CloseRow> rows = closesAfter(index, after);
        restatements.increment();
        restatementCloses.increment(rows.size());
        return rows;
    }

    public Map<String, StatusRow> statuses() {
        return sql.list("SELECT * FROM index_status", Records::status).stream()
                .collect(Collectors.toMap(StatusRow::id, row -> row));
    }

    public Map<String, StatusRow> statuses(List<String> ids) {
        return sql
                .list("SELECT * FROM index_status WHERE id = ANY (?::text[])", Records::status, (Object)
                        ids.toArray(String[]::new))
                .stream()
                .collect(Collectors.toMap(StatusRow::id, row -> row));
    }

    /** The doubts that each index waits for, by its id. */
    public Map<String, List<Doubt>> doubts() {
        return sql
                .list(
                        "SELECT id, doubts FROM index_status WHERE state = 'waiting' AND doubts IS NOT NULL",
                        row -> Map.entry(
                                row.getString(1),
                                Messages.decode(row.getBytes(2), StatusRow.Doubts.class)
                                        .items()))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** The index's closes after {@code date}, withdrawn ones included, in order. */
    public List<CloseRow> closesAfter(String index, LocalDate date) {
        return sql.list(
                "SELECT * FROM index_close WHERE index_id = ? AND date > ? ORDER BY date", Records::close, index, date);
    }

    /** The index's closes that stand, in order. */
    public List<Close> closes(String index) {
        return sql.list(
                "SELECT * FROM index_close WHERE index_id = ? AND NOT withdrawn ORDER BY date",
                row -> close(row).close(),
                index);
    }

    public Optional<CloseRow> close(String index, LocalDate date) {
        return sql.first(
                "SELECT * FROM index_close WHERE index_id = ? AND date = ? AND NOT withdrawn",
                Records::close,
                index,
                date);
    }

    /** The newest saved state from before {@code date} that has taken no tick after {@code throughNanos}. */
    public IndexState stateBefore(String index, LocalDate date, long throughNanos) {
        return sql.first(
                        "SELECT state FROM saved_state WHERE index_id = ? AND date < ? AND through_nanos <= ? ORDER BY date DESC LIMIT 1",
                        row -> StateCodec.decode(row.getBytes(1)),
                        index,
                        date,
                        throughNanos)
                .orElse(IndexState.NOT_STARTED);
    }

    /** The closes that an operator has forced and that are still to be made, by index. */
    public Map<String, LocalDate> forcedCloses() {
        return sql
                .list(
                        "SELECT index_id, date FROM index_status s JOIN forced_close ON index_id = s.id AND date = next_day WHERE state = 'waiting'",
                        row -> Map.entry(row.getString(1), row.getObject(2, LocalDate.class)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public boolean wasForced(String index, LocalDate date) {
        return sql.number("SELECT count(*) FROM forced_close WHERE index_id = ? AND date = ?", index, date) > 0;
    }

    /** The changes of their inputs that indices have not followed yet, by index. */
    public Map<String, Impact> owedRestatements() {
        return sql
                .list(
                        "SELECT index_id, impact FROM owed_restatement",
                        row -> Map.entry(row.getString(1), Messages.decode(row.getBytes(2), Impact.class)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public void saveOwed(Map<String, Impact> owed, Set<String> followed) {
        inParts(
                List.copyOf(followed),
                part -> sql.update("DELETE FROM owed_restatement WHERE index_id = ANY (?::text[])", (Object)
                        part.toArray(String[]::new)));
        inParts(
                List.copyOf(owed.entrySet()),
                part -> sql.update(
                        "INSERT INTO owed_restatement SELECT * FROM unnest(?::text[], ?::bytea[]) ON CONFLICT (index_id) DO UPDATE SET impact = excluded.impact",
                        texts(part, Map.Entry::getKey),
                        part.stream()
                                .map(row -> Messages.encode(row.getValue()))
                                .toArray(byte[][]::new)));
    }

    /** Drops each index's states from after its date, which are being calculated again. */
    public void dropStatesAfter(Map<String, LocalDate> dates) {
        inParts(
                List.copyOf(dates.entrySet()),
                part -> dropStates(
                        "date > sent.day", texts(part, Map.Entry::getKey), texts(part, Map.Entry::getValue)));
    }

    public void saveStates(List<StateRow> rows) {
        inParts(rows, part -> {
            String[] ids = texts(part, StateRow::index);
            String[] dates = texts(part, StateRow::date);
            sql.update(
                    """
                    INSERT INTO saved_state SELECT * FROM unnest(?::text[], ?::date[], ?::bigint[], ?::bytea[], ?::date[])
                    ON CONFLICT (index_id, date) DO UPDATE SET through_nanos = excluded.through_nanos, state = excluded.state,
                        kept_until = excluded.kept_until""",
                    ids,
                    dates,
                    part.stream().mapToLong(StateRow::throughNanos).toArray(),
                    part.stream().map(StateRow::state).toArray(byte[][]::new),
                    texts(part, StateRow::keptUntil));
            dropStates("kept_until < sent.day", ids, dates);
        });
    }

    /** OFFSET makes it one look-up for each index. Given a plain join, PostgreSQL reads every index's every state. */
    private void dropStates(String condition, String[] indices, String[] days) {
        sql.update("""
                DELETE FROM saved_state WHERE ctid = ANY (ARRAY(
                    SELECT found.place FROM unnest(?::text[], ?::date[]) AS sent (id, day),
                        LATERAL (SELECT ctid AS place FROM saved_state WHERE index_id = sent.id AND %s OFFSET 0) found))
                """.formatted(condition), indices, days);
    }

    /** Each index's state at the last checkpoint of the ticks. */
    public Map<String, IndexState> liveStates(List<String> ids) {
        return sql
                .list(
                        "SELECT index_id, state FROM live_state WHERE index_id = ANY (?::text[])",
                        row -> Map.entry(row.getString(1), StateCodec.decode(row.getBytes(2))),
                        (Object) ids.toArray(String[]::new))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public void saveLiveStates(List<StateRow> rows) {
        inParts(
                rows,
                part -> sql.update(
                        "INSERT INTO live_state SELECT * FROM unnest(?::text[], ?::bytea[]) ON CONFLICT (index_id) DO UPDATE SET state = excluded.state",
                        texts(part, StateRow::index),
                        part.stream().map(StateRow::state).toArray(byte[][]::new)));
    }

    public void dropLiveStates(List<String> indices) {
        inParts(
                indices,
                part -> sql.update("DELETE FROM live_state WHERE index_id = ANY (?::text[])", (Object)
                        part.toArray(String[]::new)));
    }

    public void saveCloses(List<CloseRow> rows) {
        inParts(
                rows,
                part -> sql.update(
                        """
                INSERT INTO index_close SELECT * FROM unnest(?::text[], ?::date[], ?::float8[], ?::float8[], ?::text[], ?::int[], ?::boolean[])
                ON CONFLICT (index_id, date) DO UPDATE SET level = excluded.level, unrounded = excluded.unrounded,
                    status = excluded.status, version = excluded.version, withdrawn = excluded.withdrawn""",
                        texts(part, CloseRow::index),
                        texts(part, row -> row.close().date()),
                        part.stream().mapToDouble(row -> row.close().level()).toArray(),
                        part.stream()
                                .mapToDouble(row -> row.close().unrounded())
                                .toArray(),
                        texts(part, row -> row.close().status().label()),
                        part.stream().mapToInt(CloseRow::version).toArray(),
                        texts(part, CloseRow::withdrawn)));
    }

    public void saveStatuses(List<StatusRow> rows) {
        inParts(
                rows,
                part -> sql.call(connection -> {
                    try (PreparedStatement upsert = connection.prepareStatement("""
                    INSERT INTO index_status (id, state, last_close, next_day, close_time, waits_for, failure, recorded_through,
                        levels_through, stale_since, silent_members, doubts, batch)
                    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                    ON CONFLICT (id) DO UPDATE SET state = excluded.state, last_close = excluded.last_close,
                        next_day = excluded.next_day, close_time = excluded.close_time, waits_for = excluded.waits_for,
                        failure = excluded.failure, recorded_through = excluded.recorded_through,
                        levels_through = excluded.levels_through, stale_since = excluded.stale_since,
                        silent_members = excluded.silent_members, doubts = excluded.doubts, batch = excluded.batch""")) {
                        for (StatusRow row : part) {
                            upsert.setString(1, row.id());
                            upsert.setString(2, row.state().label());
                            upsert.setObject(3, row.lastClose());
                            upsert.setObject(4, row.nextDay());
                            upsert.setObject(
                                    5,
                                    row.closeTime() == null
                                            ? null
                                            : row.closeTime().atOffset(ZoneOffset.UTC));
                            upsert.setObject(6, row.waitsFor().toArray(String[]::new));
                            upsert.setString(7, row.failure());
                            upsert.setObject(8, row.recordedThrough());
                            upsert.setObject(9, row.levelsThrough());
                            StatusRow.Silence silence = row.silence();
                            upsert.setObject(
                                    10, silence == null ? null : silence.since().atOffset(ZoneOffset.UTC));
                            upsert.setObject(
                                    11,
                                    silence == null
                                            ? new String[0]
                                            : silence.members().toArray(String[]::new));
                            upsert.setBytes(12, row.doubts() == null ? null : Messages.encode(row.doubts()));
                            upsert.setLong(13, row.batch());
                            upsert.addBatch();
                        }
                        return upsert.executeBatch();
                    }
                }));
    }

    private static StatusRow status(ResultSet row) throws SQLException {
        OffsetDateTime closeTime = row.getObject("close_time", OffsetDateTime.class);
        Array waitsFor = row.getArray("waits_for");
        OffsetDateTime staleSince = row.getObject("stale_since", OffsetDateTime.class);
        Array silentMembers = row.getArray("silent_members");
        byte[] doubts = row.getBytes("doubts");
        return new StatusRow(
                row.getString("id"),
                StatusRow.State.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
                row.getObject("last_close", LocalDate.class),
                row.getObject("next_day", LocalDate.class),
                closeTime == null ? null : closeTime.toInstant(),
                List.of((String[]) waitsFor.getArray()),
                row.getString("failure"),
                row.getObject("recorded_through", LocalDate.class),
                row.getObject("levels_through", Long.class),
                staleSince == null
                        ? null
                        : new StatusRow.Silence(staleSince.toInstant(), List.of((String[]) silentMembers.getArray())),
                doubts == null ? null : Messages.decode(doubts, StatusRow.Doubts.class),
                row.getLong("batch"));
    }

    private static CloseRow close(ResultSet row) throws SQLException {
        return new CloseRow(
                row.getString("index_id"),
                new Close(
                        row.getObject("date", LocalDate.class),
                        row.getDouble("level"),
                        row.getDouble("unrounded"),
                        Close.Status.valueOf(row.getString("status").toUpperCase(Locale.ROOT))),
                row.getInt("version"),
                row.getBoolean("withdrawn"));
    }

    private static <T> String[] texts(List<T> rows, Function<T, Object> column) {
        return rows.stream().map(column).map(Object::toString).toArray(String[]::new);
    }

    private static <T> void inParts(List<T> rows, Consumer<List<T>> write) {
        for (int from = 0; from < rows.size(); from += ROWS_A_STATEMENT) {
            write.accept(rows.subList(from, Math.min(rows.size(), from + ROWS_A_STATEMENT)));
        }
    }
}
