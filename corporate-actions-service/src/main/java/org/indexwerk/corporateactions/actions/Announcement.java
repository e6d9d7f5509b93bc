package org.indexwerk.corporateactions.actions;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.platform.facts.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * An action as it stands, in the columns of {@code actions.csv}, and where that came from.
 *
 * @param status its {@link Stage}
 * @param history each version, the oldest first
 */
record Announcement(
        String key,
        String status,
        String terms,
        String instrument,
        String type,
        LocalDate exDate,
        @Nullable Double amount,
        @Nullable String currency,
        @JsonProperty("new") @Nullable Double newShares,
        @JsonProperty("old") @Nullable Double oldShares,
        @Nullable Double price,
        @Nullable Double disadvantage,
        @Nullable String other,
        @Nullable String id,
        Provenance origin,
        List<Version> history) {
    record Version(String says, boolean confirmed, Provenance origin) {}

    /** {@code before} is the action as it stood until the batch of {@code origin}. */
    static Announcement of(CorporateAction action, Provenance origin, @Nullable Announcement before, boolean reached) {
        List<Version> history = new ArrayList<>(before == null ? List.of() : before.history);
        String says = ActionWords.of(action);
        if (history.isEmpty() || !history.get(history.size() - 1).says.equals(says)) {
            history.add(new Version(says, action.isConfirmed(), origin));
        }
        boolean amended = history.stream().anyMatch(version -> version.confirmed && !version.says.equals(says));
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
                history.get(history.size() - 1).origin,
                history);
    }

    Announcement at(Stage stage) {
        return new Announcement(
                key,
                stage.label(),
                terms,
                instrument,
                type,
                exDate,
                amount,
                currency,
                newShares,
                oldShares,
                price,
                disadvantage,
                other,
                id,
                origin,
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
