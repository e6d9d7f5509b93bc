package org.indexwerk.engine.actions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.engine.actions.PriceCheck.Kind.DOUBLED_SPLIT;
import static org.indexwerk.engine.actions.PriceCheck.Kind.INVERTED_RATIO;
import static org.indexwerk.engine.actions.PriceCheck.Kind.JUMP_WITHOUT_ACTION;
import static org.indexwerk.engine.actions.PriceCheck.Kind.NO_MOVE;
import static org.indexwerk.engine.actions.PriceCheck.Kind.OTHER_MOVE;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.junit.jupiter.api.Test;

/** Each case has a close of 100 on the eve, and the given one on the ex-date and the day after. */
class PriceCheckTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 6);

    @Test
    void termsThatFitTheMoveAndOrdinaryMovesAreNotFlagged() {
        assertThat(kinds(27, split(4, 1))).isEmpty();
        assertThat(kinds(760, split(1, 10))).isEmpty();
        assertThat(kinds(75, action(new CorporateAction.StockDividend(1, 20)))).isEmpty();
        assertThat(kinds(52, dividend(50))).isEmpty();
        assertThat(kinds(72)).isEmpty();
        assertThat(kinds(66.5, action(new CorporateAction.Extraordinary(CorporateAction.Type.INSOLVENCY))))
                .isEmpty();
    }

    @Test
    void aStepIsFlaggedAlsoInAnInsolvency() {
        assertThat(kinds(5, action(new CorporateAction.Extraordinary(CorporateAction.Type.INSOLVENCY))))
                .containsExactly(JUMP_WITHOUT_ACTION);
    }

    @Test
    void termsOfEightPercentMustShowInTheCloseByAQuarter() {
        assertThat(kinds(98.1, dividend(8))).containsExactly(NO_MOVE);
        assertThat(kinds(98, dividend(8))).isEmpty();
        assertThat(kinds(100, dividend(7.9))).isEmpty();
        assertThat(kinds(99, action(new CorporateAction.Rights(1, 1, 50, 0, null))))
                .containsExactly(NO_MOVE);
        assertThat(kinds(85, action(new CorporateAction.Rights(1, 1, 50, 0, null))))
                .isEmpty();
        assertThat(kinds(101, action(new CorporateAction.SpinOff("B", 1, 2, 20.0, null))))
                .containsExactly(NO_MOVE);
        assertThat(kinds(45, action(new CorporateAction.SpinOff("B", 1, 1, 50.0, null))))
                .isEmpty();
    }

    @Test
    void anInvertedRatioIsNamed() {
        assertThat(kinds(26, split(1, 4))).containsExactly(INVERTED_RATIO);
        assertThat(kinds(980, split(10, 1))).containsExactly(INVERTED_RATIO);
        assertThat(kinds(80, split(4, 5))).containsExactly(INVERTED_RATIO);
        assertThat(kinds(91, action(new CorporateAction.StockDividend(10, 1)))).containsExactly(INVERTED_RATIO);
    }

    @Test
    void aSplitThatIsEnteredTwiceIsNamed() {
        assertThat(kinds(51, split(2, 1), action(new CorporateAction.StockDividend(1, 1))))
                .containsExactly(DOUBLED_SPLIT);
        assertThat(kinds(
                        51,
                        split(2, 1),
                        new CorporateAction("A", DAY.plusDays(1), new CorporateAction.Split(2, 1), null)))
                .containsExactly(DOUBLED_SPLIT);
    }

    @Test
    void aCloseThatIgnoresOrMissesTheTermsIsFlagged() {
        assertThat(kinds(101, split(3, 2))).containsExactly(NO_MOVE);
        assertThat(kinds(99.5, dividend(50))).containsExactly(NO_MOVE);
        assertThat(kinds(10, split(2, 1))).containsExactly(OTHER_MOVE);
    }

    @Test
    void aJumpNeedsAConfirmedAction() {
        assertThat(kinds(50)).containsExactly(JUMP_WITHOUT_ACTION);
        assertThat(kinds(66.5)).containsExactly(JUMP_WITHOUT_ACTION);
        assertThat(findings(25, split(4, 1).with(CorporateAction.Status.ANNOUNCED)))
                .extracting(PriceCheck.Finding::detail)
                .containsExactly("The close of A went from 100 to 25 on 2024-03-06, and no action explains it."
                        + " Its split of 2024-03-06 is announced. Confirm that if it took place.");
    }

    private static List<PriceCheck.Kind> kinds(double close, CorporateAction... actions) {
        return findings(close, actions).stream().map(PriceCheck.Finding::kind).toList();
    }

    private static List<PriceCheck.Finding> findings(double close, CorporateAction... actions) {
        Facts.Builder facts = Facts.builder(Calendars.NONE)
                .closes("A", Series.of(Map.of(DAY.minusDays(1), 100.0, DAY, close, DAY.plusDays(1), close)));
        List.of(actions).forEach(facts::action);
        return PriceCheck.of(facts.build(), "A");
    }

    private static CorporateAction split(double newShares, double oldShares) {
        return action(new CorporateAction.Split(newShares, oldShares));
    }

    private static CorporateAction dividend(double amount) {
        return action(new CorporateAction.Payment(CorporateAction.Type.SPECIAL_DIVIDEND, amount, null));
    }

    private static CorporateAction action(CorporateAction.Terms terms) {
        return new CorporateAction("A", DAY, terms, null);
    }
}
