package org.indexwerk.publication.messages;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.outbound.BackOff;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.publication.deliveries.Outcome;
import org.indexwerk.publication.storage.StoredJson;

/** The messages that wait, in one line for each recipient. One leaves it only when it has been accepted. */
@ApplicationScoped
public class MessageQueue {
    static final String SIGNAL = "messages";

    /** Longer than an attempt may take. After it, another replica sends in place of one that has died. */
    private static final Duration CLAIM = Duration.ofSeconds(30);
    /** The back-off stops doubling at about half a minute, since someone is needed. */
    private static final int FAILURES_THAT_COUNT = 6;

    private final Sql sql;
    private final Signals signals;
    private final Clock clock;

    /** The oldest message of a recipient, which has failed so often in a row. */
    record Waiting(long number, long recipient, String reference, Message message, int failures) {}

    MessageQueue(Sql sql, Signals signals, Clock clock, MeterRegistry metrics) {
        this.sql = sql;
        this.signals = signals;
        this.clock = clock;
        Gauge.builder("indexwerk.messages.pending", () -> sql.number("select count(*) from messages"))
                .description("Messages that a mail server or a webhook has yet to accept")
                .register(metrics);
    }

    /** In the transaction that notes that it was said, so that it is said once. Nothing is queued for one who is gone. */
    @Transactional(TxType.MANDATORY)
    public void add(long recipient, Message message) {
        sql.update(
                "insert into messages (recipient, content) select id, ? from recipients where id = ? for key share",
                StoredJson.write(message),
                recipient);
        signals.raise(SIGNAL);
    }

    long pending(long recipient) {
        return sql.number("select count(*) from messages where recipient = ?", recipient);
    }

    /** Ends a back-off. It leaves a claim alone, or a message under way would be sent twice. */
    void tryNow(long recipient) {
        sql.update("update recipients set due_at = now() where id = ? and not sending", recipient);
        signals.raise(SIGNAL);
    }

    /** The recipients whose next message is due, and is now this replica's to send. */
    List<Long> claim() {
        return sql.list("""
                update recipients set due_at = now() + ? * interval '1 ms', sending = true where id in (
                    select id from recipients
                    where due_at <= now() and exists (select from messages where recipient = id)
                    for no key update skip locked)
                returning id""", row -> row.getLong(1), CLAIM.toMillis());
    }

    Optional<Waiting> next(long recipient) {
        return sql.first(
                """
                select number, reference, content, failures from messages join recipients on id = recipient
                where id = ? order by number limit 1""",
                row -> new Waiting(
                        row.getLong(1),
                        recipient,
                        row.getString(2),
                        StoredJson.read(row.getString(3), Message.class),
                        row.getInt(4)),
                recipient);
    }

    @Transactional
    void sent(Waiting message) {
        sql.update(
                "update recipients set due_at = now(), sending = false, failures = 0, failure = null, last_sent_at = ? where id = ?",
                clock.instant(),
                message.recipient());
        sql.update("delete from messages where number = ?", message.number());
        signals.raise(SIGNAL);
    }

    void failed(Waiting message, Outcome outcome) {
        int failures = message.failures() + 1;
        sql.update(
                "update recipients set due_at = now() + ? * interval '1 ms', sending = false, failures = ?, failure = ? where id = ?",
                BackOff.after(Math.min(failures, FAILURES_THAT_COUNT), outcome.retryAfter())
                        .toMillis(),
                failures,
                outcome.detail(),
                message.recipient());
    }
}
