package org.indexwerk.engine.doubts;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.actions.OpenItem;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.Facts;

/** The doubts about one instrument's corporate actions that show without any price. */
public final class ActionDoubts {
    /** Two sources that round one dividend differently stay within this share of its amount. */
    private static final double SAME_AMOUNT = 0.02;

    private ActionDoubts() {}

    /** Each is dated on its ex-date. An index that reinvests no ordinary dividend has no reason to doubt one. */
    public static List<Doubt> of(
            Facts facts, String instrument, List<Adjustment> adjustments, boolean readsCashDividends) {
        List<Doubt> doubts = new ArrayList<>();
        Predicate<CorporateAction.Type> isRead =
                type -> readsCashDividends || type != CorporateAction.Type.CASH_DIVIDEND;
        if (facts.allActionsOf(instrument).size() > adjustments.size()
                || !facts.notificationsOf(instrument).isEmpty()) {
            OpenItem.of(facts, instrument).forEach(item -> open(item, isRead).ifPresent(doubts::add));
        }
        for (int i = 0; i < adjustments.size(); i++) {
            Adjustment one = adjustments.get(i);
            for (int j = i + 1;
                    j < adjustments.size() && adjustments.get(j).exDate().equals(one.exDate());
                    j++) {
                if (isRead.test(one.type()) && lookLikeOne(one, adjustments.get(j))) {
                    doubts.add(doubled(one, adjustments.get(j)));
                }
            }
        }
        return doubts;
    }

    private static Optional<Doubt> open(OpenItem item, Predicate<CorporateAction.Type> isRead) {
        LocalDate exDate = item.exDate();
        CorporateAction action = item.action();
        if (exDate == null || item.kind() == OpenItem.Kind.LATE || (action != null && !isRead.test(action.type()))) {
            return Optional.empty();
        }
        return Optional.of(Doubt.of(
                DoubtKind.OPEN_ACTION,
                item.instrument(),
                exDate,
                item.detail()
                        + (action == null
                                ? " It is about " + item.instrument() + " on " + exDate + "."
                                : " Its terms are " + ActionWords.terms(action) + ".")
                        + " Its ex-date has come, and a level without it may be wrong.",
                action == null ? List.of() : List.of(action.ref())));
    }

    private static boolean lookLikeOne(Adjustment one, Adjustment other) {
        double larger = Math.max(one.cash().gross(), other.cash().gross());
        return one.type() == other.type()
                && larger > 0
                && Numbers.significant(
                                Math.abs(one.cash().gross() - other.cash().gross()) / larger)
                        <= SAME_AMOUNT;
    }

    private static Doubt doubled(Adjustment one, Adjustment other) {
        return Doubt.of(
                DoubtKind.DOUBLE_PAYMENT,
                one.instrument(),
                one.exDate(),
                "There are two amounts for " + one.title() + ", "
                        + text(one.cash().gross()) + " and " + text(other.cash().gross())
                        + ". They are probably one payment from two sources, which would count twice.",
                List.of(one.ref(), other.ref()));
    }
}
