package org.indexwerk.publication.intake;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.work.Chore;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.publication.compositions.Compositions;
import org.indexwerk.publication.log.PublicationLog;

/** Publishes each entry of the {@code results} stream, whole, once and in order. */
@ApplicationScoped
class ResultsIntake {
    private static final String FOLLOWER = "publish";

    private final Sql sql;
    private final Inbox inbox;
    private final Signals signals;
    private final Clock clock;
    private final UpdateWriter updates;
    private final Compositions compositions;
    private final LiveWriter live;
    private final Rejections rejections;

    ResultsIntake(
            Sql sql,
            Inbox inbox,
            Signals signals,
            Clock clock,
            UpdateWriter updates,
            Compositions compositions,
            LiveWriter live,
            Rejections rejections) {
        this.sql = sql;
        this.inbox = inbox;
        this.signals = signals;
        this.clock = clock;
        this.updates = updates;
        this.compositions = compositions;
        this.live = live;
        this.rejections = rejections;
    }

    void start(@Observes StartupEvent startup) {
        inbox.follow(StreamName.RESULTS, FOLLOWER, this::apply);
    }

    /** What an entry held is in the tables by now, and live entries are too many to keep twice. */
    @Chore
    @Scheduled(every = "15s", delayed = "15s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void discardApplied() {
        inbox.discard(StreamName.RESULTS, sql.number("select results from publication_state"));
    }

    /** The parts of a long restatement wait in the inbox for its end, so that all of it shows at once. */
    private void apply(Entry entry) {
        // A replica that freezes in this transaction loses it, so that another can take the entry.
        sql.list("select set_config('idle_in_transaction_session_timeout', '20s', true)", row -> true);
        Results results;
        try {
            results = ResultsCodec.decode(entry.payload());
        } catch (IllegalArgumentException e) {
            advanceTo(entry);
            rejections.addUnreadable(entry, "The entry cannot be read. " + e.getMessage());
            return;
        }
        if (results.continued()) {
            return;
        }
        // The database keeps microseconds, and would round a finer time up, into the future.
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        for (long done = advanceTo(entry); done < entry.number() - 1; done++) {
            Results part = ResultsCodec.decode(
                    inbox.read(StreamName.RESULTS, done, 1).get(0).payload());
            updates.apply(part.indices(), entry.number(), part.batch(), now);
        }
        compositions.addInstruments(results.instruments());
        updates.apply(results.indices(), entry.number(), results.batch(), now);
        live.store(List.of(results));
    }

    /** Returns the number of the entry that was the newest to be published. */
    private long advanceTo(Entry entry) {
        signals.raise(PublicationLog.PUBLISHED);
        return sql.number(
                "update publication_state set results = ? from publication_state old returning old.results",
                entry.number());
    }
}
