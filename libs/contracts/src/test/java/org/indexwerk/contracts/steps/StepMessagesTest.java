package org.indexwerk.contracts.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.indexwerk.contracts.Messages;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.junit.jupiter.api.Test;

/** The texts are the released formats: a reader must go on reading them. */
class StepMessagesTest {
    private static final LocalDate DAY = LocalDate.of(2024, 2, 2);
    private static final ReviewDates DATES = new ReviewDates(DAY, DAY.plusDays(7));
    private static final Candidate IN =
            new Candidate("A", 3000.0, 12.5, 1, 1.0, Candidate.Verdict.SELECTED, "selected");

    @Test
    void aReviewTakesItsCandidatesFromTheEntrysPool() {
        Reviews read = decode("""
                {"batch": 7,
                 "candidates": [
                   {"instrument": "B", "verdict": "SECTOR", "reason": "no sector"},
                   {"instrument": "A", "marketCap": 3000, "tradedValue": 12.5, "rank": 1, "weight": 1, "verdict": "SELECTED", "reason": "selected"}],
                 "changed": [{"index": "X", "dates": {"selectionDay": "2024-02-02", "adjustmentDay": "2024-02-09"},
                   "runs": [{"first": 1, "count": 1}, {"first": 0, "count": 1}], "awaited": ["A"]}]}""", Reviews.class);

        assertThat(read)
                .isEqualTo(new Reviews(
                        7,
                        List.of(new Reviews.Outcome(
                                new Review("X", DATES, List.of(IN, out("B")), null), List.of("A")))));
    }

    @Test
    void candidatesThatReviewsShareAreSentAndHeldOnce() {
        List<Reviews.Outcome> outcomes = new ArrayList<>();
        for (int review = 0; review < 50; review++) {
            List<Candidate> candidates =
                    IntStream.range(0, 200).mapToObj(i -> out("S" + i)).collect(Collectors.toList());
            candidates.set(review, IN);
            outcomes.add(new Reviews.Outcome(new Review("X" + review, DATES, candidates, null), List.of()));
        }
        outcomes.add(new Reviews.Outcome(new Review("FAILED", DATES, List.of(), "No FX."), List.of()));
        Reviews sent = new Reviews(1, outcomes);

        Reviews read = Messages.decode(Messages.encode(sent), Reviews.class);

        assertThat(read).isEqualTo(sent);
        assertThat(sent.written().candidates()).hasSize(201);
        assertThat(read.changed().get(0).review().candidates().get(99))
                .isSameAs(read.changed().get(1).review().candidates().get(99));
    }

    @Test
    void anAdjustmentIsReadWithItsWorkings() {
        Adjustments read = decode("""
                {"batch": 7, "byInstrument": {"A": [{"instrument": "A", "exDate": "2024-02-02", "type": "CASH_DIVIDEND",
                  "key": "cash_dividend", "cash": {"gross": 2, "net": 1.7, "priceReturn": 0},
                  "newShares": 0, "oldShares": 0, "disadvantage": 0,
                  "workings": {"text": "words", "facts": [{"kind": "WITHHOLDING", "id": "NL", "detail": ""}]}}]}}""", Adjustments.class);

        Adjustment.Workings workings =
                new Adjustment.Workings("words", List.of(FactRef.of(FactRef.Kind.WITHHOLDING, "NL", null)), null);
        assertThat(read)
                .isEqualTo(new Adjustments(
                        7,
                        Map.of(
                                "A",
                                List.of(new Adjustment(
                                        "A",
                                        DAY,
                                        CorporateAction.Type.CASH_DIVIDEND,
                                        "cash_dividend",
                                        new Adjustment.Cash(2, 1.7, 0, null),
                                        0,
                                        0,
                                        null,
                                        0,
                                        null,
                                        null,
                                        workings,
                                        null)))));
    }

    private static Candidate out(String id) {
        return new Candidate(id, null, null, null, null, Candidate.Verdict.SECTOR, "no sector");
    }

    private static <T> T decode(String json, Class<T> type) {
        return Messages.decode(("\1" + json).getBytes(StandardCharsets.UTF_8), type);
    }
}
