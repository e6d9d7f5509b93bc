package org.indexwerk.engine.actions;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.SecondSources;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.fx.Conversion;
import org.jspecify.annotations.Nullable;

/** Holds each move of one instrument's close against the confirmed actions between the two closes. */
public final class PriceCheck {
    /** Terms that move a price by less, such as a 5-for-4 split, cannot be told from other terms by an ordinary day's move. */
    private static final double SMALLEST_VISIBLE = Math.log(1.24);

    /** The least gap between the close and such terms that is reported. */
    private static final double SMALLEST_GAP = Math.log(1.2);

    /** Terms that move the price by this share must show in the close, by at least a quarter. */
    private static final double SMALLEST_EFFECT = 0.08;

    /** A fall by a third is ordinary, unless it is as exact as a 3-for-2 split. */
    private static final double THREE_FOR_TWO_LOW = 0.657;

    private static final double THREE_FOR_TWO_HIGH = 0.677;

    /** A day's move seldom takes a step further than this from the ratio of its split. */
    private static final double NEAR_A_SPLIT = Math.log(1.05);
    /** Over a longer time the market hides what an action does, so only a step counts. */
    private static final int NEAR_DAYS = 14;

    private final Facts facts;
    private final String instrument;
    private final Series closes;
    private final List<Adjustment> adjustments;
    private final @Nullable String assumedCurrency;

    /** What the move suggests. */
    public enum Kind {
        INVERTED_RATIO,
        DOUBLED_SPLIT,
        NO_MOVE,
        OTHER_MOVE,
        JUMP_WITHOUT_ACTION;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * @param date that of the close
     * @param facts the actions between the closes, and the later close
     * @param faint whether it is only a fall by a third, which a market also makes by itself now and then
     * @param agreed whether two sources have the step and it looks like no split, so that it needs no person
     */
    public record Finding(
            Kind kind,
            String instrument,
            LocalDate date,
            String detail,
            List<FactRef> facts,
            boolean faint,
            boolean agreed) {
        public DoubtKind doubtKind() {
            return kind == Kind.JUMP_WITHOUT_ACTION ? DoubtKind.PRICE_STEP : DoubtKind.ACTION_MISFIT;
        }
    }

    /** {@code assumedCurrency} is that of an instrument which has none of its own, if an index gives it one. */
    public PriceCheck(
            Facts facts,
            String instrument,
            Series closes,
            List<Adjustment> adjustments,
            @Nullable String assumedCurrency) {
        this.facts = facts;
        this.instrument = instrument;
        this.closes = closes;
        this.adjustments = adjustments;
        this.assumedCurrency = assumedCurrency;
    }

    /** The oldest first. */
    public static List<Finding> of(Facts facts, String instrument) {
        return new PriceCheck(
                        facts, instrument, facts.closesOf(instrument), new ActionTerms(facts).of(instrument), null)
                .findings();
    }

    /**
     * What a price of the date {@code from} comes to on the later date {@code to}, after the confirmed actions and any
     * change of currency between them. It stays as it is if the terms cannot be converted, or leave nothing of it.
     */
    public static double afterActions(Facts facts, String instrument, double price, LocalDate from, LocalDate to) {
        PriceCheck check = new PriceCheck(facts, instrument, Series.EMPTY, List.of(), null);
        List<Adjustment> terms = new ActionTerms(facts)
                .of(instrument).stream()
                        .filter(each ->
                                each.exDate().isAfter(from) && !each.exDate().isAfter(to))
                        .filter(PriceCheck::movesThePrice)
                        .toList();
        double converted = price * check.rate(check.currencyOn(from), check.currencyOn(to), to);
        double after = check.after(terms, converted, to, false);
        return after > 0 ? after : price;
    }

    /** Within these bounds a close without an action gives no finding on any date, so most closes need no closer look. */
    public static Bounds quietBounds(Facts facts, String instrument) {
        List<Instrument> rows = facts.instruments().getOrDefault(instrument, List.of());
        double lowest = rows.isEmpty() ? THREE_FOR_TWO_HIGH : 0;
        double highest = rows.isEmpty() ? Bounds.PRICE.highest() : Double.MAX_VALUE;
        for (Instrument row : rows) {
            Bounds own = row.bounds();
            lowest = Math.max(lowest, own == null ? THREE_FOR_TWO_HIGH : own.lowest());
            highest = Math.min(highest, (own == null ? Bounds.PRICE : own).highest());
        }
        return new Bounds(lowest, highest);
    }

    /** Those of all closes, the oldest first. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        Bounds quiet = quietBounds(facts, instrument);
        boolean rowsChange =
                facts.instruments().getOrDefault(instrument, List.of()).size() > 1;
        int next = 0;
        int nextExDay = exDay(0);
        for (int i = 0; i < closes.size(); i++) {
            boolean wentEx = nextExDay <= closes.epochDayAt(i);
            while (nextExDay <= closes.epochDayAt(i)) {
                nextExDay = exDay(++next);
            }
            if (i > 0 && (wentEx || rowsChange || quiet.isStep(closes.valueAt(i - 1), closes.valueAt(i)))) {
                between(i - 1, i).ifPresent(findings::add);
            }
        }
        return findings;
    }

    private int exDay(int position) {
        return position < adjustments.size()
                ? Series.epochDay(adjustments.get(position).exDate())
                : Integer.MAX_VALUE;
    }

    /** Holds the close at position {@code later} against that at {@code earlier}. */
    public Optional<Finding> between(int earlier, int later) {
        LocalDate from = closes.dateAt(earlier);
        LocalDate date = closes.dateAt(later);
        double before = closes.valueAt(earlier) * rate(currencyOn(from), currencyOn(date), date);
        if (!(before > 0)) {
            return Optional.empty();
        }
        int end = Adjustment.firstAfter(adjustments, date);
        List<Adjustment> all = adjustments.subList(Adjustment.firstAfter(adjustments, from), end);
        // After a takeover bid, and once a stock is on its way out, only a step says anything.
        boolean orderly = isNear(from, date)
                && all.stream().noneMatch(each -> each.type() == CorporateAction.Type.TAKEOVER)
                && adjustments.subList(0, end).stream()
                        .noneMatch(each -> each.type().bars());
        Move move = new Move(before, closes.valueAt(later), date, Bounds.ofPrice(facts, instrument, date), orderly);
        List<Adjustment> terms = all.stream().filter(PriceCheck::movesThePrice).toList();
        return terms.isEmpty()
                ? withoutAction(move)
                        .map(step ->
                                SecondSources.agreeOnStep(facts, SeriesKind.CLOSES, instrument, closes, earlier, later)
                                        ? inBothSources(step, move)
                                        : step)
                : againstTerms(move, terms);
    }

    private record Move(double before, double close, LocalDate date, Bounds bounds, boolean orderly) {}

    private Optional<Finding> withoutAction(Move move) {
        double ratio = move.close / move.before;
        boolean likeThreeForTwo = move.orderly
                && facts.instrument(instrument, move.date).bounds() == null
                && ratio > THREE_FOR_TWO_LOW
                && ratio < THREE_FOR_TWO_HIGH;
        if (!likeThreeForTwo && !move.bounds.isStep(move.before, move.close)) {
            return Optional.empty();
        }
        String advice = facts.allActionsOf(instrument).stream()
                .filter(action -> action.status().isOpen() && isNear(action.exDate(), move.date))
                .findFirst()
                .map(action -> "Its " + action.type().label().replace('_', ' ') + " of " + action.exDate() + " is "
                        + action.status().label() + ". Confirm that if it took place.")
                .orElse(
                        gap(ratio, 100) < SMALLEST_GAP || gap(ratio, 0.01) < SMALLEST_GAP
                                ? "One of the two closes seems to be in hundredths, such as cents or pence."
                                : "Look for a missing split or spin-off, a wrong ex-date, or a wrong close.");
        return Optional.of(
                finding(Kind.JUMP_WITHOUT_ACTION, move, ", and no action explains it. " + advice, List.of()));
    }

    /** Both sources give closes as traded, so their agreement does not tell a fall from a split that the book lacks. */
    private static Finding inBothSources(Finding step, Move move) {
        double factor = Math.max(move.close / move.before, move.before / move.close);
        boolean likeASplit = step.faint() || !(move.close > 0) || gap(factor, Math.rint(factor)) < NEAR_A_SPLIT;
        return new Finding(
                step.kind(),
                step.instrument(),
                step.date(),
                step.detail() + (likeASplit ? " The second source agrees, but would after a missing split too." : ""),
                step.facts(),
                step.faint(),
                !likeASplit);
    }

    private Optional<Finding> againstTerms(Move move, List<Adjustment> terms) {
        double expected = after(terms, move.before, move.date, false);
        if (Double.isNaN(expected)) {
            return withoutAction(move);
        }
        boolean stayed = move.orderly
                && Math.abs(expected - move.before) >= SMALLEST_EFFECT * move.before * (1 - 1e-12)
                && Math.abs(move.close - move.before) < Math.abs(expected - move.before) / 4;
        double effect = gap(move.before, expected);
        double gap = gap(move.close, expected);
        // A right and a spun-off share are worth what the market makes of them, so they may well miss their terms.
        boolean exact = move.orderly && terms.stream().noneMatch(PriceCheck::isValuedByTheMarket);
        boolean off = move.bounds.isStep(expected, move.close)
                || (exact && effect >= SMALLEST_VISIBLE && gap > Math.max(effect / 2, SMALLEST_GAP));
        if (!stayed && !off) {
            return Optional.empty();
        }
        double near = Math.min(gap / 3, Math.log(Bounds.PRICE.highest()));
        Kind kind = Kind.OTHER_MOVE;
        if (exact && effect >= SMALLEST_VISIBLE && gap(move.close, after(terms, move.before, move.date, true)) < near) {
            kind = Kind.INVERTED_RATIO;
        } else if (isDoubled(terms, move.close, expected, near)) {
            kind = Kind.DOUBLED_SPLIT;
        } else if (gap(move.close, move.before) < near || (stayed && !off)) {
            kind = Kind.NO_MOVE;
        }
        String words = terms.stream().map(each -> each.workings().text()).collect(Collectors.joining(" and "));
        return Optional.of(finding(
                kind, move, ", but the " + words + " would take it to " + text(expected) + ". " + advice(kind), terms));
    }

    /** The price that the terms leave, before any tax, or NaN if an amount cannot be converted. */
    private double after(List<Adjustment> terms, double before, LocalDate date, boolean inverted) {
        double price = before;
        for (Adjustment each : terms) {
            double rate = each.problem() != null
                    ? Double.NaN
                    : rate(
                            each.currency() != null ? each.currency() : currencyOn(each.exDate()),
                            currencyOn(date),
                            each.exDate().minusDays(1));
            if (each.type() == CorporateAction.Type.RIGHTS) {
                price -= Math.max(
                        0,
                        RightValue.of(
                                price,
                                Objects.requireNonNull(each.price()) * rate,
                                each.disadvantage() * rate,
                                each.newShares(),
                                each.oldShares()));
            } else if (each.type() == CorporateAction.Type.SPIN_OFF) {
                price -= childPrice(each, rate, date) * each.newShares() / each.oldShares();
            } else {
                price = (price - each.cash().gross() * rate) / ratio(each, inverted);
            }
        }
        return price;
    }

    /** Where the terms state no price, the child's own close tells how far the parent should fall. */
    private double childPrice(Adjustment spinOff, double rate, LocalDate date) {
        if (spinOff.price() != null) {
            return spinOff.price() * rate;
        }
        String child = Objects.requireNonNull(spinOff.other());
        Series ofChild = facts.closesOf(child);
        int close = ofChild.find(date);
        return close < 0
                ? 0
                : ofChild.valueAt(close) * rate(facts.instrument(child, date).currency(), currencyOn(date), date);
    }

    /** Without one of the ratios the close fits, and another action near by has the same ratio. */
    private boolean isDoubled(List<Adjustment> terms, double close, double expected, double near) {
        for (Adjustment each : terms) {
            double ratio = ratio(each, false);
            if (gap(close, expected * ratio) < near
                    && adjustments.stream()
                            .anyMatch(other -> !other.equals(each)
                                    && isNear(other.exDate(), each.exDate())
                                    && gap(ratio(other, false), ratio) < 0.01)) {
                return true;
            }
        }
        return false;
    }

    private static boolean movesThePrice(Adjustment adjustment) {
        CorporateAction.Type type = adjustment.type();
        return !type.bars() && !type.freezes() && type != CorporateAction.Type.REPLACEMENT;
    }

    private static boolean isValuedByTheMarket(Adjustment adjustment) {
        return adjustment.type() == CorporateAction.Type.RIGHTS || adjustment.type() == CorporateAction.Type.SPIN_OFF;
    }

    private static double ratio(Adjustment adjustment, boolean inverted) {
        double newShares = inverted ? adjustment.oldShares() : adjustment.newShares();
        double oldShares = inverted ? adjustment.newShares() : adjustment.oldShares();
        if (adjustment.type() == CorporateAction.Type.SPLIT) {
            return ShareRatio.ofSplit(newShares, oldShares);
        }
        return adjustment.type() == CorporateAction.Type.STOCK_DIVIDEND
                ? ShareRatio.ofStockDividend(newShares, oldShares)
                : 1;
    }

    private @Nullable String currencyOn(LocalDate date) {
        String own = facts.instrument(instrument, date).currency();
        return own != null ? own : assumedCurrency;
    }

    /** NaN without an FX rate. An unknown currency is taken to be the other one. */
    private double rate(@Nullable String from, @Nullable String to, LocalDate date) {
        return from == null || to == null || from.equals(to)
                ? 1
                : new Conversion(facts, from, to)
                        .find(date)
                        .map(Conversion.Quote::rate)
                        .orElse(Double.NaN);
    }

    private static String advice(Kind kind) {
        return switch (kind) {
            case INVERTED_RATIO -> "The ratio seems inverted: exchange 'new' and 'old'.";
            case DOUBLED_SPLIT -> "The split seems to be entered twice: cancel one.";
            case NO_MOVE -> "Check the terms and the ex-date, and whether the closes are already adjusted.";
            case OTHER_MOVE, JUMP_WITHOUT_ACTION -> "Check the terms and the close.";
        };
    }

    private Finding finding(Kind kind, Move move, String conclusion, List<Adjustment> terms) {
        return new Finding(
                kind,
                instrument,
                move.date,
                "The close of " + instrument + " went from " + text(move.before) + " to " + text(move.close) + " on "
                        + move.date + conclusion,
                Stream.concat(
                                terms.stream().map(Adjustment::ref),
                                Stream.of(FactRef.of(FactRef.Kind.CLOSE, instrument, move.date)))
                        .toList(),
                terms.isEmpty() && !move.bounds.isStep(move.before, move.close),
                false);
    }

    private static boolean isNear(LocalDate one, LocalDate other) {
        return Math.abs(one.toEpochDay() - other.toEpochDay()) <= NEAR_DAYS;
    }

    private static double gap(double one, double other) {
        return Math.abs(Math.log(one / other));
    }
}
