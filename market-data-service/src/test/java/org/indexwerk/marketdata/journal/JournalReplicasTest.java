package org.indexwerk.marketdata.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.run.PastDoubts;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.indexwerk.marketdata.clock.MarketClock;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

/** Each {@link Journal} made here has its own memory beside the one database, as a replica or a restarted service has. */
@QuarkusTest
@WithServers
class JournalReplicasTest {
    private static final LocalDate DAY = LocalDate.parse("2020-03-12");
    private static final Sender SENDER = new Sender("test", "feed", false, true);

    @Inject
    Outbox outbox;

    @Inject
    MarketClock clock;

    @Inject
    Batches batches;

    @Inject
    DecisionGate gate;

    @Inject
    MeterRegistry metrics;

    @Inject
    Event<OfferedConfirmations> confirmations;

    private Journal replica() {
        return new Journal(outbox, clock, Clock.systemUTC(), batches, gate, metrics, confirmations);
    }

    private static Offer close(String id, double value) {
        return Offer.of(
                FactSet.EMPTY.with(Map.of(SeriesKind.CLOSES, Map.of(id, Series.of(Map.of(DAY, value)))), Map.of()));
    }

    @Test
    void ofRivalValuesSentToSeveralReplicasAtOnceExactlyOneIsAccepted() throws Exception {
        List<Callable<Double>> rivals = new ArrayList<>();
        for (double value : List.of(1.0, 2.0, 3.0, 4.0)) {
            Journal journal = replica();
            journal.known();
            rivals.add(() -> {
                try {
                    journal.alone(known -> journal.append(SENDER, close("RIVAL", value)));
                    return value;
                } catch (ConflictException e) {
                    return null;
                }
            });
        }
        List<Double> accepted = new ArrayList<>();
        ExecutorService threads = Executors.newFixedThreadPool(rivals.size());
        try {
            for (Future<Double> rival : threads.invokeAll(rivals)) {
                Optional.ofNullable(rival.get()).ifPresent(accepted::add);
            }
        } finally {
            threads.shutdown();
        }

        assertThat(accepted)
                .containsExactly(replica().known().facts().closesOf("RIVAL").valueAt(0));
    }

    @Test
    void aBatchWhoseTransactionFailsLeavesNoTrace() {
        Journal journal = replica();
        long before = journal.known().lastBatch();

        assertThatThrownBy(() -> journal.alone(known -> {
                    journal.append(SENDER, close("LOST", 1));
                    throw new IllegalStateException("The process dies here.");
                }))
                .isInstanceOf(IllegalStateException.class);

        assertThat(journal.alone(known -> journal.append(SENDER, close("LOST", 2)))
                        .batch())
                .isEqualTo(before + 1);
    }

    @Test
    void whatTheFirstReleaseCouldPublishIsConfirmedOnceAndNoLaterFact() {
        Book old = BookReader.readPart(Map.of(
                "indices/OLD.yaml",
                        "id: OLD\ncurrency: USD\nstart: {date: 2020-03-10, level: 100}\nfactor: {underlying: CENTS, leverage: 1, borrowFee: 1%}\n"
                                .getBytes(StandardCharsets.UTF_8),
                "prices/CENTS.csv", "date,close\n2020-03-10,1\n2020-03-11,100\n".getBytes(StandardCharsets.UTF_8)));
        FactSet facts = FactSet.of(old.facts(), old.texts(), Map.of());
        QuarkusTransaction.requiringNew().run(() -> {
            outbox.lock(StreamName.FACTS);
            outbox.append(
                    StreamName.FACTS,
                    new FactBatch(Instant.EPOCH, "old", "feed", 0, null, facts, null, List.of(), List.of(), true)
                            .encode());
        });

        Journal journal = replica();
        journal.alone(known -> journal.append(SENDER, close("CENTS", 1)));

        Facts after = replica().known().facts();
        assertThat(Stream.of("CENTS", "OLD", "*")
                        .flatMap(id -> after.confirmations().getOrDefault(id, List.of()).stream()))
                .containsExactly(
                        new Confirmation(
                                "CENTS", DAY.minusDays(1), DAY.minusDays(1), PastDoubts.REASON, DoubtKind.PRICE_STEP),
                        new Confirmation(
                                "OLD", DAY.minusDays(2), DAY.minusDays(1), PastDoubts.REASON, DoubtKind.RULES));
        IndexResult result = new BookRun(old.definitions(), after, null).result("OLD");
        assertThat(result.closes()).hasSize(2);
        assertThat(result.failure().message()).contains("borrowFee");
    }
}
