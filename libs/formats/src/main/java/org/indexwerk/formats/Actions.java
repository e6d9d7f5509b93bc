package org.indexwerk.formats;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.actions.ShareRatio;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Series;
import org.jspecify.annotations.Nullable;

/** The corporate actions of a book: those that it lists, and those in the columns of its downloads. */
final class Actions {
    /** Downloads round an amount or a ratio to a few decimals. */
    private static final double ROUNDING = 0.005;

    /** Two sources that give one event different dates are at most this far apart. Weekly payers are further. */
    private static final int NEAR_DAYS = 5;

    /** How far a download's sum for a spin-off or a right may be from its listed terms, which are estimates. */
    private static final double ESTIMATE = 0.25;

    private static final Comparator<CorporateAction> IN_ORDER =
            Comparator.comparing(CorporateAction::exDate).thenComparing(CorporateAction::type);

    private final Report report;
    private final Ids ids;
    private final Faults faults;
    private final Map<String, List<CorporateAction>> downloadedSplits = new HashMap<>();
    private final Ledger<FactRef, CorporateAction> ledger;
    private final Map<String, NavigableMap<LocalDate, List<CorporateAction>>> listed = new HashMap<>();

    Actions(Report report, Ids ids, Faults faults) {
        this.faults = faults;
        this.report = report;
        this.ids = ids;
        this.ledger = new Ledger<>(report);
    }

    Ledger<FactRef, CorporateAction> ledger() {
        return ledger;
    }

    /** An action that is listed elsewhere, so that a download must not add it again. */
    void know(CorporateAction action) {
        List<CorporateAction> ofDay = listed.computeIfAbsent(action.instrument(), key -> new TreeMap<>())
                .computeIfAbsent(action.exDate(), key -> new ArrayList<>(1));
        ofDay.removeIf(other -> other.key().equals(action.key()));
        ofDay.add(action);
    }

    /** One that a message states. A row of its kind and day is about the same event. */
    void knowUnlessListed(CorporateAction action) {
        if (listed(action.instrument(), action.exDate()).stream().noneMatch(row -> isOfOneKind(row, action))) {
            know(action);
        }
    }

    private static boolean isOfOneKind(CorporateAction one, CorporateAction other) {
        return one.type() == other.type() || (ratioOf(one) != 1 && ratioOf(other) != 1);
    }

    void addListed(CorporateAction action, Place place) {
        put(action, place);
        know(action);
    }

    void addSplit(PriceRows prices, int position) {
        CorporateAction split = new CorporateAction(
                prices.id, prices.dateAt(position), new CorporateAction.Split(prices.splits[position], 1), null);
        List<CorporateAction> ofDay = ofItsKind(split, split.exDate());
        if (!ofDay.isEmpty()) {
            compare(prices, position, "split", ratioOf(split), ofDay, PriceSteps::shareRatio);
        } else if (add(prices, position, split, prices.splits, ratioOf(split))) {
            downloadedSplits.computeIfAbsent(prices.id, id -> new ArrayList<>()).add(split);
        }
    }

    /** A download has one sum for a day's payments, so what the book lists comes first. */
    void addDividend(PriceRows prices, int position, CorporateAction.Payment payment) {
        CorporateAction dividend = new CorporateAction(prices.id, prices.dateAt(position), payment, null);
        String own = ids.currencyOn(prices.id, prices.rows.days[position]);
        String currency = payment.currency() != null ? payment.currency() : own;
        List<CorporateAction> ofDay = ofItsKind(dividend, dividend.exDate());
        List<CorporateAction> parting = listed(prices.id, dividend.exDate()).stream()
                .filter(action -> action.isConfirmed() && PriceSteps.partsWithValue(action))
                .toList();
        if (!ofDay.isEmpty()) {
            // Beside a spin-off the sum may include its value, and then says nothing about the listed payments.
            compare(
                    prices,
                    position,
                    "dividend",
                    payment.amount(),
                    ofDay,
                    some -> parting.isEmpty() ? sum(some, own, currency) : Double.NaN);
        } else if (parting.isEmpty()) {
            add(prices, position, dividend, prices.dividends, payment.amount());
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

    /** {@code total} is what the listed actions come to, or NaN if that cannot be held against the file's figure. */
    private void compare(
            PriceRows prices,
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
            report.note(
                    prices.placeAt(position),
                    what + " is left out here, because the book has it as "
                            + open.get().status().label() + ". Confirm that if it took place.");
        } else if (confirmed.isEmpty()) {
            prices.refuseAction(
                    position,
                    what + " stands here, but " + whereIs(ofDay.get(0))
                            + " has it as cancelled. Confirm that if it took place, or else remove it here.");
        } else if (!Double.isNaN(total.applyAsDouble(confirmed)) && !isSame(own, total.applyAsDouble(confirmed))) {
            prices.refuseAction(
                    position,
                    what + " is " + Numbers.text(own) + ", but " + whereIs(confirmed.get(0)) + " says "
                            + Numbers.text(total.applyAsDouble(confirmed)) + ". Remove one of them.");
        }
    }

    /** Adds a download's action, unless the book lists its like on a day near by on which the file has none. */
    private boolean add(PriceRows prices, int position, CorporateAction action, double[] column, double size) {
        LocalDate date = action.exDate();
        for (LocalDate near : listedOf(prices.id)
                .subMap(date.minusDays(NEAR_DAYS), true, date.plusDays(NEAR_DAYS), true)
                .keySet()) {
            int row = Arrays.binarySearch(prices.rows.days, Series.epochDay(near));
            boolean outside = row == -1 || row == -prices.size() - 1;
            boolean pays = action.terms() instanceof CorporateAction.Payment;
            boolean inFile = row >= 0 && row < column.length && column[row] > 0 && (pays || column[row] != 1);
            for (CorporateAction other :
                    inFile || (outside && pays) ? List.<CorporateAction>of() : ofItsKind(action, near)) {
                double listedSize =
                        other.terms() instanceof CorporateAction.Payment paid ? paid.amount() : ratioOf(other);
                if (other.isConfirmed() && Math.abs(listedSize - size) <= 4 * ROUNDING * size) {
                    prices.refuseAction(
                            position,
                            "The " + (pays ? "dividend" : "split") + " of " + prices.id + " is on " + date
                                    + " here, but " + whereIs(other) + " has it on " + near
                                    + ". It would count twice. Correct one date.");
                    return false;
                }
            }
        }
        put(action, prices.placeAt(position));
        return true;
    }

    private List<CorporateAction> ofItsKind(CorporateAction action, LocalDate date) {
        boolean pays = action.terms() instanceof CorporateAction.Payment;
        return listed(action.instrument(), date).stream()
                .filter(other -> pays ? other.terms() instanceof CorporateAction.Payment : ratioOf(other) != 1)
                .toList();
    }

    private String whereIs(CorporateAction action) {
        return ledger.placeOf(action.ref()).map(Place::toString).orElse("a message or an accepted action");
    }

    /** The instrument's listed actions that count, in the order in which they apply. */
    List<CorporateAction> confirmedOf(String instrument) {
        return listedOf(instrument).values().stream()
                .flatMap(List::stream)
                .filter(CorporateAction::isConfirmed)
                .sorted(IN_ORDER)
                .toList();
    }

    /** The same, with the splits of the downloads that have been taken so far. */
    List<CorporateAction> withDownloaded(String instrument) {
        return Stream.concat(
                        confirmedOf(instrument).stream(),
                        downloadedSplits.getOrDefault(instrument, List.of()).stream()
                                .distinct())
                .sorted(IN_ORDER)
                .toList();
    }

    static double ratioOf(CorporateAction action) {
        return ShareRatio.of(action.terms());
    }

    static boolean isSame(double one, double other) {
        return Math.abs(one - other) <= ROUNDING * Math.max(one, other);
    }

    List<CorporateAction> listed(String instrument, LocalDate date) {
        return listedOf(instrument).getOrDefault(date, List.of());
    }

    private NavigableMap<LocalDate, List<CorporateAction>> listedOf(String instrument) {
        return listed.getOrDefault(instrument, Collections.emptyNavigableMap());
    }

    /** Of two versions neither counts. The action is held, in case an index comes to read it. */
    private void put(CorporateAction action, Place place) {
        CorporateAction earlier = ledger.values().get(action.ref());
        if (earlier == null) {
            ledger.put(action.ref(), action, place, (same, there) -> "");
        } else if (!earlier.equals(action)) {
            ledger.values().put(action.ref(), earlier.with(CorporateAction.Status.HELD));
            faults.add(
                    Faults.Row.ACTION,
                    action.instrument(),
                    place,
                    "The " + action.type().label() + " of " + action.instrument() + " on " + action.exDate()
                            + " has other terms in " + whereIs(action)
                            + ". Remove one of them, or, if they are two events, give each its own 'id'.");
        }
    }
}
