package org.indexwerk.publication.reports;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.publication.lookout.Ledger;
import org.indexwerk.publication.messages.Message;
import org.indexwerk.publication.messages.MessageQueue;
import org.indexwerk.publication.messages.Recipient;
import org.indexwerk.publication.messages.Recipients;
import org.indexwerk.publication.messages.ReportTime;
import org.indexwerk.publication.storage.Columns;

/** Queues each recipient's daily report once, and makes up for those that fell into an outage. */
@ApplicationScoped
class Reporter {
    private static final int DAYS_MADE_UP = 7;
    /** What is published in the day's last moment must have been committed, or it would be in no day's message. */
    private static final Duration COMMITTED_WITHIN = Duration.ofSeconds(20);

    private final Sql sql;
    private final Recipients recipients;
    private final DailyReports reports;
    private final Ledger ledger;
    private final MessageQueue queue;
    private final Clock clock;

    Reporter(Sql sql, Recipients recipients, DailyReports reports, Ledger ledger, MessageQueue queue, Clock clock) {
        this.sql = sql;
        this.recipients = recipients;
        this.reports = reports;
        this.ledger = ledger;
        this.queue = queue;
        this.clock = clock;
    }

    void start(
            @Observes StartupEvent startup,
            Workers workers,
            @ConfigProperty(name = "indexwerk.messages.token") Optional<String> token,
            @ConfigProperty(name = "indexwerk.messages.look-every", defaultValue = "2s") Duration every) {
        workers.start("reporter", new Watch(), every, () -> {
            for (Recipient recipient : recipients.all()) {
                if (recipient.report() != null) {
                    report(recipient, recipient.report(), token.orElse("").strip());
                }
            }
            return false;
        });
    }

    private void report(Recipient recipient, ReportTime time, String token) {
        LocalDate ended = time.lastEnded(clock.instant().minus(COMMITTED_WITHIN));
        LocalDate reported = sql.first(
                        "select reported_on from recipients where id = ? and reported_on < ?",
                        row -> Columns.date(row, "reported_on"),
                        recipient.id(),
                        ended)
                .orElse(null);
        if (reported == null) {
            return;
        }
        LocalDate oldest = ended.minusDays(DAYS_MADE_UP - 1);
        LocalDate day = reported.isBefore(oldest) ? oldest : reported.plusDays(1);
        Message message = ReportMessage.of(
                reports.of(day, time, recipient.indices(), "Bearer " + token),
                recipient,
                ledger.openTitlesFor(recipient));
        QuarkusTransaction.requiringNew().run(() -> {
            int own = sql.update(
                    "update recipients set reported_on = ? where id = ? and reported_on = ?",
                    day,
                    recipient.id(),
                    reported);
            if (own == 1) {
                queue.add(recipient.id(), message);
            }
        });
    }
}
