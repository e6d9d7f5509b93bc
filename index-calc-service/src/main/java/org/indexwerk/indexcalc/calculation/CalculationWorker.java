package org.indexwerk.indexcalc.calculation;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.indexcalc.inputs.InputReader;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.replicas.Replicas;
import org.indexwerk.indexcalc.replicas.Shard;
import org.indexwerk.indexcalc.replicas.SupersededException;
import org.indexwerk.indexcalc.ticks.TickArchive;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;
import org.jspecify.annotations.Nullable;

/** The one thread that calculates this replica's indices. */
@ApplicationScoped
public class CalculationWorker {
    /** The signal that an operator has forced a close. */
    public static final String FORCED = "forced close";

    private static final Duration POLL = Duration.ofSeconds(1);

    private final Inbox inbox;
    private final Outbox outbox;
    private final Replicas replicas;
    private final Records records;
    private final TickArchive archive;
    private final Duration cutOff;
    private final Duration silenceLimit;
    private volatile InputReader inputs;
    private @Nullable ShardCalculator calculator;
    private long checkedAtNanos;

    CalculationWorker(
            Inbox inbox,
            Outbox outbox,
            Replicas replicas,
            Records records,
            TickArchive archive,
            @ConfigProperty(name = "indexwerk.closes.cut-off") Duration cutOff,
            @ConfigProperty(name = "indexwerk.ticks.silence") Duration silenceLimit) {
        this.inbox = inbox;
        this.outbox = outbox;
        this.replicas = replicas;
        this.records = records;
        this.archive = archive;
        this.cutOff = cutOff;
        this.silenceLimit = silenceLimit;
        inputs = new InputReader(inbox);
    }

    /** The facts of all indices, whichever replica owns them. */
    public InputReader inputs() {
        return inputs;
    }

    void start(@Observes StartupEvent startup, Workers workers, Signals signals) {
        replicas.join();
        Watch news = signals.watch(Replicas.REASSIGNED, FORCED);
        Watch any = signals.watch(
                Replicas.REASSIGNED,
                FORCED,
                Inbox.signal(StreamName.FACTS),
                Inbox.signal(StreamName.TICKS),
                Inbox.signal(StreamName.ADJUSTMENTS),
                Inbox.signal(StreamName.REVIEWS));
        workers.start("calculation", any, POLL, () -> step(news));
    }

    private boolean step(Watch news) {
        ShardCalculator current = calculator;
        // After a failure, memory may be ahead of the database. So the calculator is kept only if the step
        // succeeds.
        calculator = null;
        try {
            if (current == null) {
                calculator = replicas.shard().map(this::begin).orElse(null);
                return calculator != null;
            }
            if (isTimeToCheck(news)) {
                if (replicas.epoch() != current.epoch()) {
                    return true;
                }
                current.checkForced();
            }
            boolean worked = current.step();
            calculator = current;
            return worked;
        } catch (SupersededException e) {
            return true;
        }
    }

    private ShardCalculator begin(Shard shard) {
        if (inputs.snapshot().batch() > shard.batch()) {
            inputs = new InputReader(inbox);
        }
        ShardCalculator next =
                new ShardCalculator(shard, inputs, inbox, outbox, replicas, records, archive, cutOff, silenceLimit);
        next.begin();
        return next;
    }

    private boolean isTimeToCheck(Watch news) {
        try {
            boolean due = news.await(Duration.ZERO) || System.nanoTime() - checkedAtNanos > POLL.toNanos();
            checkedAtNanos = due ? System.nanoTime() : checkedAtNanos;
            return due;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
