package org.indexwerk.publication.lookout;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.publication.desk.Agendas;
import org.indexwerk.publication.matters.Agenda;
import org.indexwerk.publication.messages.MessageQueue;
import org.indexwerk.publication.messages.Recipients;

/** Looks at Today in nobody's name, for as long as there is a recipient. The replicas take turns. */
@ApplicationScoped
class Lookout {
    /** Longer than the services may take to answer. After it, another replica looks in place of one that has died. */
    private static final Duration TURN = Duration.ofSeconds(15);

    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(8);
    /** With many indices a look is work for index-calc, so the pause grows with the time that it took. */
    private static final int PAUSE_FOR_EACH_LOOK = 10;

    private final Sql sql;
    private final Agendas agendas;
    private final Ledger ledger;
    private final Recipients recipients;
    private final MessageQueue queue;
    private final Clock clock;

    Lookout(Sql sql, Agendas agendas, Ledger ledger, Recipients recipients, MessageQueue queue, Clock clock) {
        this.sql = sql;
        this.agendas = agendas;
        this.ledger = ledger;
        this.recipients = recipients;
        this.queue = queue;
        this.clock = clock;
    }

    void start(
            @Observes StartupEvent startup,
            Workers workers,
            @ConfigProperty(name = "indexwerk.messages.token") Optional<String> token,
            @ConfigProperty(name = "indexwerk.messages.look-every", defaultValue = "2s") Duration every) {
        // Without a token the services refuse, and the recipients are told of that like any other silence.
        workers.start("lookout", new Watch(), every, () -> {
            takeTurn().ifPresent(turn -> look(turn, token.orElse("").strip(), every));
            return false;
        });
    }

    Optional<Long> takeTurn() {
        return sql.first("""
                update lookout set turn = turn + 1, due_at = now() + ? * interval '1 ms'
                where due_at <= now() and exists (select from recipients) returning turn""", row -> row.getLong(1), TURN.toMillis());
    }

    /** A replica that was frozen wakes up with an old agenda, which must not count. */
    void note(long turn, Agenda agenda, Duration pause) {
        QuarkusTransaction.requiringNew().run(() -> {
            int own = sql.update(
                    "update lookout set due_at = now() + ? * interval '1 ms' where turn = ?", pause.toMillis(), turn);
            if (own == 1) {
                Instant now = clock.instant();
                Look look = new Look(ledger.entries(), agenda, recipients.all(), now);
                ledger.save(look, now);
                look.calls.forEach(call -> queue.add(call.recipient().id(), call.message()));
            }
        });
    }

    private void look(long turn, String token, Duration every) {
        long startNanos = System.nanoTime();
        Agenda agenda = agendas.askWith(token);
        long earnedNanos = Math.min((System.nanoTime() - startNanos) * PAUSE_FOR_EACH_LOOK, LONGEST_PAUSE.toNanos());
        note(turn, agenda, Duration.ofNanos(Math.max(earnedNanos, every.toNanos())));
    }
}
