package org.indexwerk.rebalance.reviews;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.rebalance.Batches.START;
import static org.indexwerk.rebalance.Batches.answerTo;
import static org.indexwerk.rebalance.Batches.book;
import static org.indexwerk.rebalance.Batches.closes;
import static org.indexwerk.rebalance.Batches.facts;
import static org.indexwerk.rebalance.Batches.stock;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.run.Selector;
import org.indexwerk.platform.steps.FactStep;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.rebalance.Batches;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@WithServers
class ReviewStepTest {
    private static final ReviewDates FEBRUARY = new ReviewDates(LocalDate.of(2024, 2, 2), LocalDate.of(2024, 2, 9));

    @Inject
    Inbox inbox;

    @Inject
    Outbox outbox;

    @Inject
    Workers workers;

    @Inject
    ReviewStep service;

    @Test
    void aReviewIsSentOnItsSelectionDayAndOtherDaysSendNothing() {
        var start = answerTo(book("DAYS", Map.of("D1", 30.0, "D2", 20.0, "D3", 15.0)), "DAYS");
        var eve = answerTo(closes("2024-02-01", Map.of("D1", 30.0, "D2", 20.0, "D3", 15.0)), "DAYS");
        var selectionDay = answerTo(closes("2024-02-02", Map.of("D1", 30.0, "D2", 20.0, "D3", 90.0)), "DAYS");
        var dayAfter = answerTo(closes("2024-02-05", Map.of("D1", 30.0, "D2", 99.0, "D3", 90.0)), "DAYS");

        assertThat(only(start).review().weights()).isEqualTo(Map.of("D1", 0.6, "D2", 0.4));
        assertThat(eve).isEmpty();
        assertThat(only(selectionDay).review().dates()).isEqualTo(FEBRUARY);
        assertThat(only(selectionDay).review().weights()).isEqualTo(Map.of("D1", 0.25, "D3", 0.75));
        assertThat(dayAfter).isEmpty();
    }

    @Test
    void aReviewWaitsForEachCandidatesCloseUntilALaterOneComes() {
        answerTo(book("WAIT", Map.of("W1", 30.0, "W2", 20.0, "W3", 15.0)), "WAIT");
        answerTo(closes("2024-02-01", Map.of("W1", 30.0, "W2", 20.0, "W3", 15.0)), "WAIT");

        assertThat(only(answerTo(closes("2024-02-02", Map.of("W1", 30.0)), "WAIT"))
                        .awaited())
                .containsExactly("W2", "W3");
        assertThat(only(answerTo(closes("2024-02-02", Map.of("W2", 20.0)), "WAIT"))
                        .awaited())
                .containsExactly("W3");
        assertThat(Callers.as("operator")
                        .get("/api/v1/reviews?index=WAIT&state=waiting")
                        .jsonPath()
                        .getList("items.selectionDay"))
                .containsExactly("2024-02-02");
        assertThat(only(answerTo(closes("2024-02-05", Map.of("W1", 30.0)), "WAIT"))
                        .awaited())
                .isEmpty();
    }

    @Test
    void aReviewFollowsACorrectedCloseAndGoesWithTheCloseThatBroughtItDue() {
        answerTo(book("FIXED", Map.of("F1", 30.0, "F2", 20.0, "F3", 15.0)), "FIXED");
        FactSet mistyped = closes("2024-01-16", Map.of("F3", 15.0));
        FactSet misdated = closes("2024-02-05", Map.of("F1", 30.0));

        var corrected = answerTo(Batches.correction(mistyped, closes("2024-01-16", Map.of("F3", 90.0))), "FIXED");
        assertThat(only(corrected).review().weights()).isEqualTo(Map.of("F1", 0.25, "F3", 0.75));

        assertThat(only(answerTo(misdated, "FIXED")).review().dates()).isEqualTo(FEBRUARY);
        answerTo(Batches.correction(misdated, FactSet.EMPTY), "FIXED");
        assertThat(Callers.as("operator")
                        .get("/api/v1/reviews?index=FIXED")
                        .jsonPath()
                        .getList("items.selectionDay"))
                .containsExactly("2024-01-16");
    }

    @Test
    void aHolidayThatMovesAReviewReplacesIt() {
        String definition =
                Batches.definition("MOVED").replace("first friday", "1st business day") + "calendar: HOME\n";
        answerTo(Batches.calendar("HOME", Map.of(LocalDate.of(2024, 1, 1), Session.CLOSED)), "MOVED");
        answerTo(
                facts(Map.of("MOVED", definition), facts -> facts.instrument(stock("M1", "MOVED", "EUR", null))
                        .shares("M1", Series.of(Map.of(START, 100.0)))
                        .closes(
                                "M1",
                                Series.of(Map.of(
                                        START,
                                        30.0,
                                        LocalDate.of(2024, 1, 31),
                                        30.0,
                                        LocalDate.of(2024, 2, 5),
                                        30.0)))),
                "MOVED");

        var moved = answerTo(Batches.calendar("HOME", Map.of(LocalDate.of(2024, 2, 1), Session.CLOSED)), "MOVED");

        assertThat(only(moved).review().dates()).isEqualTo(FEBRUARY);
        assertThat(Callers.as("operator")
                        .get("/api/v1/reviews?index=MOVED")
                        .jsonPath()
                        .getList("items.selectionDay"))
                .containsExactly("2024-01-16", "2024-02-02");
    }

    @Test
    void anIndexWithAnUnknownCalendarHoldsUpNoOther() {
        String broken = Batches.definition("BROKEN").replace("[BROKEN]", "[SOUND]") + "calendar: NOWHERE\n";
        answerTo(facts(Map.of("BROKEN", broken), facts -> {}), "BROKEN");

        assertThat(only(answerTo(book("SOUND", Map.of("S1", 30.0)), "SOUND"))
                        .review()
                        .weights())
                .containsOnlyKeys("S1");
        assertThat(Callers.as("operator")
                        .get("/api/v1/schedule?index=BROKEN&index=SOUND")
                        .jsonPath()
                        .getString("problems.BROKEN"))
                .contains("no calendar named NOWHERE");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void afterEveryBatchInAnyOrderOverSeveralReplicasTheReviewsAreThoseOfAllFactsSoFar(long seed) {
        String index = "ANY" + seed;
        // It starts with nothing in memory, as after a restart, and competes for every batch.
        new ReviewStep(inbox).start(new StartupEvent(), outbox, workers);
        Map<ReviewDates, Reviews.Outcome> sent = new HashMap<>();

        for (FactSet piece : shuffledBook(index, new Random(seed))) {
            answerTo(piece, index).forEach(outcome -> sent.put(outcome.review().dates(), outcome));

            assertThat(sent).as("seed %d", seed).isEqualTo(fromScratch(index));
        }
        assertThat(sent).hasSize(3).allSatisfy((dates, outcome) -> assertThat(
                        outcome.review().weights())
                .hasSize(2));
    }

    private Map<ReviewDates, Reviews.Outcome> fromScratch(String index) {
        FactStep.Snapshot snapshot = service.snapshot();
        if (!snapshot.definitions().containsKey(index)) {
            return Map.of();
        }
        Selector selector = new Selector(snapshot.definitions().get(index), snapshot.facts(), snapshot.definitions());
        return selector.dueReviews().stream()
                .collect(Collectors.toMap(
                        dates -> dates, dates -> new Reviews.Outcome(selector.select(dates), selector.awaited(dates))));
    }

    private static List<FactSet> shuffledBook(String index, Random random) {
        String currency = index.endsWith("1") ? "SEK" : "NOK";
        List<Consumer<Facts.Builder>> pieces = new ArrayList<>();
        List<LocalDate> days =
                List.of(START, FEBRUARY.selectionDay(), LocalDate.of(2024, 2, 20), LocalDate.of(2024, 3, 1));
        for (int i = 0; i < 4; i++) {
            String id = index + "-" + i;
            Instrument row = stock(id, index, i == 0 ? currency : "EUR", i == 1 ? START.plusDays(5) : null);
            Series shares = Series.of(Map.of(START, 100.0 + random.nextInt(100)));
            Series rate = Series.of(Map.of(days.get(i), 1 + random.nextDouble()));
            pieces.add(facts -> facts.instrument(row));
            pieces.add(facts -> facts.shares(id, shares));
            pieces.add(facts -> facts.fx("EUR" + currency, rate));
            for (LocalDate day : days) {
                Series close = Series.of(Map.of(day, 20.0 + random.nextInt(50)));
                pieces.add(facts -> facts.closes(id, close));
            }
        }
        pieces.add(facts ->
                facts.action(new CorporateAction(index + "-2", days.get(1), new CorporateAction.Split(3, 1), null)));
        pieces.add(facts -> facts.action(new CorporateAction(
                index + "-3", days.get(2), new CorporateAction.Extraordinary(CorporateAction.Type.MERGER), null)));
        List<FactSet> sets = new ArrayList<>(
                pieces.stream().map(piece -> facts(Map.of(), piece)).toList());
        Collections.shuffle(sets, random);
        sets.add(random.nextInt(8), facts(Map.of(index, Batches.definition(index)), facts -> {}));
        return sets;
    }

    private static Reviews.Outcome only(List<Reviews.Outcome> outcomes) {
        assertThat(outcomes).hasSize(1);
        return outcomes.get(0);
    }
}
