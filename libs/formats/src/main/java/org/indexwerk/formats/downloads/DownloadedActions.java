package org.indexwerk.formats.downloads;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.formats.actions.PriceSteps;
import org.indexwerk.formats.contents.Actions;
import org.indexwerk.formats.contents.Contents;
import org.jspecify.annotations.Nullable;

/** Adds the splits and dividends in one instrument's rows of a price file to the book, unless the book lists them already. */
final class DownloadedActions {
    /** Downloads round an amount or a ratio to a few decimals. */
    private static final double ROUNDING = 0.005;

    /** Two sources may date one event this far apart. The payments of a fund that pays weekly are further apart. */
    private static final int NEAR_DAYS = 5;

    /** How far a download's sum for a spin-off or a right may be from its listed terms, which are estimates. */
    private static final double ESTIMATE = 0.25;

    private final PriceRows prices;
    private final Contents contents;
    private final Actions actions;

    DownloadedActions(PriceRows prices, Contents contents) {
        this.prices = prices;
        this.contents = contents;
        this.actions = contents.actions;
    }

    void addSplit(int position) {
        CorporateAction split = new CorporateAction(
                prices.id, prices.dateAt(position), new CorporateAction.Split(prices.splits[position], 1), null);
        List<CorporateAction> ofDay = ofItsKind(split, split.exDate());
        if (!ofDay.isEmpty()) {
            compare(position, "split", Actions.ratioOf(split), ofDay, PriceSteps::shareRatio);
        } else if (add(position, split, prices.splits, Actions.ratioOf(split))) {
            actions.rememberDownloaded(split);
        }
    }

    /** A download has one sum for a day's payments, so what the book lists comes first. */
    void addDividend(int position, CorporateAction.Payment payment) {
        CorporateAction dividend = new CorporateAction(prices.id, prices.dateAt(position), payment, null);
        String own = contents.ids.currencyOn(prices.id, prices.rows.days[position]);
        String currency = payment.currency() != null ? payment.currency() : own;
        List<CorporateAction> ofDay = ofItsKind(dividend, dividend.exDate());
        List<CorporateAction> parting = actions.listed(prices.id, dividend.exDate()).stream()
                .filter(action -> action.isConfirmed() && PriceSteps.partsWithValue(action))
                .toList();
        if (!ofDay.isEmpty()) {
            // Beside a spin-off the sum may include its value, and then says nothing about the listed payments.
            compare(
                    position,
                    "dividend",
                    payment.amount(),
                    ofDay,
                    some -> parting.isEmpty() ? sum(some, own, currency) : Double.NaN);
        } else if (parting.isEmpty()) {
            add(position, dividend, prices.dividends, payment.amount());
        } else {
            double close = prices.closes[Math.min(prices.closeFrom(position), prices.size() - 1)];
            double value = close * (PriceSteps.factor(parting, close, currency) - 1);
            if (!(Math.abs(payment.amount() - value) <= ESTIMATE * value)) {
                prices.refuseAction(
                        position,
                        "The dividend of " + prices.id + " on " + dividend.exDate() + " is ambiguous: "
                                + Numbers.text(payment.amount()) + " may be cash, or the value of "
                                + Restoration.words(parting)
                                + " of that day. List the cash in actions.csv, as 0 if there was none.");
            }
        }
    }

    private static double sum(List<CorporateAction> payments, @Nullable String own, @Nullable String currency) {
        double sum = 0;
        for (CorporateAction action : payments) {
            CorporateAction.Payment paid = (CorporateAction.Payment) action.terms();
            sum += paid.amount() * PriceSteps.rate(paid.currency() != null ? paid.currency() : own, currency);
        }
        return sum;
    }

    /**
     * Compares the file's figure with the actions that the book lists for that day. {@code total} sums those, or gives
     * NaN if they cannot be compared.
     */
    private void compare(
            int position,
            String noun,
            double own,
            List<CorporateAction> ofDay,
            ToDoubleFunction<List<CorporateAction>> total) {
        String what = "The " + noun + " of " + prices.id + " on " + prices.dateAt(position);
        List<CorporateAction> confirmed =
                ofDay.stream().filter(CorporateAction::isConfirmed).toList();
        Optional<CorporateAction> open =
                ofDay.stream().filter(action -> action.status().isOpen()).findFirst();
        if (open.isPresent()) {
            contents.report.note(
                    prices.placeAt(position),
                    what + " is left out here, because the book has it as "
                            + open.get().status().label() + ". Confirm that if it took place.");
        } else if (confirmed.isEmpty()) {
            prices.refuseAction(
                    position,
                    what + " stands here, but " + actions.whereIs(ofDay.get(0))
                            + " has it as cancelled. Confirm that if it took place, or else remove it here.");
        } else if (!Double.isNaN(total.applyAsDouble(confirmed)) && !isSame(own, total.applyAsDouble(confirmed))) {
            prices.refuseAction(
                    position,
                    what + " is " + Numbers.text(own) + ", but " + actions.whereIs(confirmed.get(0)) + " says "
                            + Numbers.text(total.applyAsDouble(confirmed)) + ". Remove one of them.");
        }
    }

    /**
     * Adds a download's action. Refuses it if the book lists the same action a few days off, since it would count
     * twice.
     */
    private boolean add(int position, CorporateAction action, double[] column, double size) {
        LocalDate date = action.exDate();
        for (LocalDate near : actions.listedOf(prices.id)
                .subMap(date.minusDays(NEAR_DAYS), true, date.plusDays(NEAR_DAYS), true)
                .keySet()) {
            int row = Arrays.binarySearch(prices.rows.days, Series.epochDay(near));
            boolean outside = row == -1 || row == -prices.size() - 1;
            boolean pays = action.terms() instanceof CorporateAction.Payment;
            boolean inFile = row >= 0 && row < column.length && column[row] > 0 && (pays || column[row] != 1);
            for (CorporateAction other :
                    inFile || (outside && pays) ? List.<CorporateAction>of() : ofItsKind(action, near)) {
                double listedSize =
                        other.terms() instanceof CorporateAction.Payment paid ? paid.amount() : Actions.ratioOf(other);
                if (other.isConfirmed() && Math.abs(listedSize - size) <= 4 * ROUNDING * size) {
                    prices.refuseAction(
                            position,
                            "The " + (pays ? "dividend" : "split") + " of " + prices.id + " is on " + date
                                    + " here, but " + actions.whereIs(other) + " has it on " + near
                                    + ". It would count twice. Correct one date.");
                    return false;
                }
            }
        }
        actions.put(action, prices.placeAt(position));
        return true;
    }

    private List<CorporateAction> ofItsKind(CorporateAction action, LocalDate date) {
        boolean pays = action.terms() instanceof CorporateAction.Payment;
        return actions.listed(action.instrument(), date).stream()
                .filter(other -> pays ? other.terms() instanceof CorporateAction.Payment : Actions.ratioOf(other) != 1)
                .toList();
    }

    static boolean isSame(double one, double other) {
        return Math.abs(one - other) <= ROUNDING * Math.max(one, other);
    }
}
