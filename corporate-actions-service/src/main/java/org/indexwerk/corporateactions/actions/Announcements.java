package org.indexwerk.corporateactions.actions;

import java.util.ArrayList;
import java.util.List;
import org.indexwerk.contracts.actions.Announcement;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.facts.CorporateAction;
import org.jspecify.annotations.Nullable;

/** Follows an action through its versions and stages. */
final class Announcements {

    private Announcements() {}

    /** {@code before} is the action as it stood until the batch of {@code origin}. */
    static Announcement of(CorporateAction action, Provenance origin, @Nullable Announcement before, boolean reached) {
        List<Announcement.Version> history = new ArrayList<>(before == null ? List.of() : before.history());
        String says = ActionWords.of(action);
        if (history.isEmpty() || !history.get(history.size() - 1).says().equals(says)) {
            history.add(new Announcement.Version(says, action.isConfirmed(), origin));
        }
        boolean amended = history.stream()
                .anyMatch(version -> version.confirmed() && !version.says().equals(says));
        Cells cells = new Cells();
        CorporateAction.Terms terms = action.terms();
        if (terms instanceof CorporateAction.Payment payment) {
            cells.amount = payment.amount();
            cells.currency = payment.currency();
        } else if (terms instanceof CorporateAction.SpinOff spinOff) {
            cells.ratio(spinOff.newShares(), spinOff.oldShares());
            cells.price = spinOff.price();
            cells.currency = spinOff.currency();
            cells.other = spinOff.other();
        } else if (terms instanceof CorporateAction.Rights rights) {
            cells.ratio(rights.newShares(), rights.oldShares());
            cells.price = rights.price();
            cells.disadvantage = rights.disadvantage();
            cells.currency = rights.currency();
        } else if (terms instanceof CorporateAction.Split split) {
            cells.ratio(split.newShares(), split.oldShares());
        } else if (terms instanceof CorporateAction.StockDividend dividend) {
            cells.ratio(dividend.newShares(), dividend.oldShares());
        } else if (terms instanceof CorporateAction.StockMerger merger) {
            cells.ratio(merger.newShares(), merger.oldShares());
            cells.other = merger.other();
        } else if (terms instanceof CorporateAction.Replacement replacement) {
            cells.other = replacement.other();
        }
        return new Announcement(
                action.fullKey(),
                Stage.of(action, amended, reached).label(),
                ActionWords.terms(action),
                action.instrument(),
                action.type().label(),
                action.exDate(),
                cells.amount,
                cells.currency,
                cells.newShares,
                cells.oldShares,
                cells.price,
                cells.disadvantage,
                cells.other,
                action.id(),
                history.get(history.size() - 1).origin(),
                history);
    }

    private static final class Cells {
        @Nullable
        Double amount;

        @Nullable
        String currency;

        @Nullable
        Double newShares;

        @Nullable
        Double oldShares;

        @Nullable
        Double price;

        @Nullable
        Double disadvantage;

        @Nullable
        String other;

        void ratio(double newCount, double oldCount) {
            newShares = newCount;
            oldShares = oldCount;
        }
    }
}
