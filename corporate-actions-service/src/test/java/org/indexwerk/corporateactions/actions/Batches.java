package org.indexwerk.corporateactions.actions;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.steps.Adjustments;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.testing.StreamPeer;
import org.jspecify.annotations.Nullable;

/** Plays market-data. */
final class Batches {
    static final Instant RECEIVED = Instant.parse("2024-01-02T08:00:00Z");

    private Batches() {}

    static long send(Consumer<Facts.Builder> facts) {
        Facts.Builder builder = Facts.builder(Calendars.NONE);
        facts.accept(builder);
        FactBatch batch = FactBatch.of(RECEIVED, "custodian", "feed", FactSet.of(builder.build(), Map.of(), Map.of()));
        return StreamPeer.get().send("facts", batch.encode());
    }

    static Map<String, List<Adjustment>> answerTo(long batch) {
        Adjustments answer = Messages.decode(StreamPeer.get().await("adjustments", batch), Adjustments.class);
        assertThat(answer.batch()).isEqualTo(batch);
        return answer.byInstrument();
    }

    static Map<String, List<Adjustment>> answerTo(Consumer<Facts.Builder> facts) {
        return answerTo(send(facts));
    }

    static Instrument stock(String id, String currency, String country, @Nullable LocalDate validFrom) {
        return new Instrument(id, null, currency, null, country, null, null, null, null, null, validFrom);
    }

    static CorporateAction dividend(String instrument, LocalDate exDate, double amount, @Nullable String currency) {
        return new CorporateAction(
                instrument,
                exDate,
                new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, amount, currency),
                null);
    }
}
