package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Currencies;
import org.indexwerk.engine.methodology.Ledger;
import org.indexwerk.engine.parts.CarriedPrice;
import org.indexwerk.engine.parts.ExDate;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.review.Review;
import org.jspecify.annotations.Nullable;

/** The members of a basket in the order of their ids, which is the order of every sum. */
final class Members {
    private final Calculation calculation;
    private final Basket basket;
    private final ReturnType returns;
    private @Nullable Divisor divisor;
    private boolean hasFrozen;
    private final BasketFx rates;
    private final Map<String, Listing> listings = new HashMap<>();
    private final Map<String, Member> byId = new HashMap<>();
    private Member[] members = new Member[0];
    private List<TradingCalendar> calendars = List.of();
    private boolean keepTheirExchanges;
    private int nextExDay = Member.NEVER;
    private List<Member> withDoubtedActions = List.of();
    private @Nullable String currencyFault;

    // The weights last set, while the members are still exactly theirs.
    private @Nullable SortedMap<String, Double> weightsSet;
    private double[] weights = new double[0];

    // The members are brought up to the plain days that have been closed only when someone looks at them.
    private @Nullable PlainDays plainDays;
    private int plainDaysClosed;
    private int plainDaysRead;
    private @Nullable PlainRows plainRows;

    Members(Calculation calculation, Basket basket, BasketFx rates) {
        this.calculation = calculation;
        this.basket = basket;
        returns = basket.returns();
        divisor = basket.hasDivisor() ? Divisor.FIRST : null;
        this.rates = rates;
    }

    void restore(BasketState state) {
        divisor = state.divisor();
        hold(
                state.members().stream()
                        .map(member ->
                                new Member(listing(member.id()), rates, member, state.begun(), state.readThrough()))
                        .toList(),
                state.begun());
    }

    List<Member> all() {
        catchUp();
        return Arrays.asList(members);
    }

    @Nullable
    Member find(String id) {
        catchUp();
        return byId.get(id);
    }

    /** None unless the basket follows the divisor formula. */
    @Nullable
    Divisor divisor() {
        return divisor;
    }

    boolean hasFrozen() {
        return hasFrozen;
    }

    boolean holdOneShareEach() {
        return basket.isPriceWeighted();
    }

    /** At their carried prices, and the FX rates of {@code date}. */
    double value(LocalDate date) {
        int day = Series.epochDay(date);
        double sum = 0;
        for (Member member : all()) {
            sum += member.value(day);
        }
        return sum;
    }

    /**
     * Books each member's value: with the sign -1 where the market begins to move it, and 1 where it stops. What trades
     * and corporate actions shift between members is thus nobody's gain.
     */
    void bookValues(int sign, LocalDate date) {
        Ledger ledger = calculation.journal().ledger();
        if (ledger.attributes()) {
            int day = Series.epochDay(date);
            all().forEach(member -> ledger.bookMember(member.listing.id, sign * member.value(day)));
        }
    }

    /** Σ |target weight − weight| at the close of {@code date}, in a basket that also holds so many points of cash. */
    double changesTo(SortedMap<String, Double> target, double cash, LocalDate date) {
        int day = Series.epochDay(date);
        double value = value(date) + cash;
        double sum = 0;
        if (areThoseOf(target)) {
            for (int i = 0; i < members.length; i++) {
                sum += Math.abs(weights[i] - members[i].value(day) / value);
            }
            return sum;
        }
        SortedMap<String, Double> changes = new TreeMap<>(target);
        for (Member member : members) {
            changes.merge(member.listing.id, -member.value(day) / value, Double::sum);
        }
        for (double change : changes.values()) {
            sum += Math.abs(change);
        }
        return sum;
    }

    /** Multiplies all units. Under the divisor formula the shares stay, and the divisor changes for that {@code cause}. */
    void scale(double by, LocalDate date, String cause) {
        endPlainDays();
        for (Member member : members) {
            member.units *= by;
        }
        Divisor before = divisor;
        if (before != null) {
            divisor = before.forUnitsTimes(by);
            divisor.report(before, date, cause, calculation.journal());
        }
    }

    void keepOnly(Predicate<Member> stays, LocalDate date) {
        endPlainDays();
        weightsSet = null;
        hold(all().stream().filter(stays).toList(), date);
    }

    /** Sets the divisor, if there is one, for the units that an adjustment has just set. See {@link Divisor#adjusted}. */
    void adjustDivisor(@Nullable Review review, LocalDate date, boolean isFirst) {
        Divisor before = divisor;
        if (before != null) {
            SortedMap<String, Double> units = new TreeMap<>();
            all().forEach(member -> units.put(member.listing.id, member.units));
            divisor =
                    before.adjusted(units, basket, review, calculation.market().facts(), date);
            if (!isFirst) {
                divisor.report(before, date, "the adjustment", calculation.journal());
            }
        }
    }

    List<TradingCalendar> calendars() {
        return calendars;
    }

    /** Whether {@link #calendars} holds for every date. */
    boolean keepTheirExchanges() {
        return keepTheirExchanges;
    }

    Listing listing(String id) {
        return listings.computeIfAbsent(id, unused -> new Listing(calculation, id));
    }

    /** Raises the doubts about holding these members after {@code lastClose} and through {@code date}, prices aside. */
    void check(LocalDate lastClose, LocalDate date) {
        if (currencyFault != null) {
            calculation.refuse(date, currencyFault);
        }
        for (Member member : withDoubtedActions) {
            if (!member.isFrozenAfter(Series.epochDay(date))) {
                member.listing.checks.actions(lastClose, date, returns);
            }
        }
    }

    /** Applies the corporate actions up to and including {@code date}, each after the closes before it. */
    void goExThrough(LocalDate date) {
        while (nextExDay <= date.toEpochDay()) {
            int day = nextExDay;
            endPlainDays();
            weightsSet = null;
            LocalDate eve = LocalDate.ofEpochDay(day - 1L);
            if (divisor != null) {
                readThrough(eve);
                bookValues(1, eve);
            }
            double before = divisor == null ? 0 : value(eve);
            List<String> causes = new ArrayList<>();
            List<Runnable> spinOffs = new ArrayList<>();
            nextExDay = Member.NEVER;
            for (Member member : members) {
                if (member.nextExDay() == day) {
                    causes.add(member.listing.id);
                    member.goEx(calculation, basket)
                            .forEach((child, units) -> spinOffs.add(() -> spinOff(member, child, units, eve)));
                }
                nextExDay = Math.min(nextExDay, member.nextExDay());
                hasFrozen |= member.isFrozen();
            }
            spinOffs.forEach(Runnable::run);
            if (before > 0) {
                scale(before / value(eve), eve.plusDays(1), "the corporate actions of " + String.join(", ", causes));
            }
            if (divisor != null) {
                bookValues(-1, eve);
            }
        }
    }

    /** The child's first value is the parent's gain. Under the divisor formula all values are booked around the ex-date. */
    private void spinOff(Member parent, ExDate.Child child, double units, LocalDate eve) {
        add(child, units, eve.plusDays(1));
        Ledger ledger = calculation.journal().ledger();
        Member received = Objects.requireNonNull(find(child.id()));
        if (ledger.attributes() && divisor == null && received.price != 0) {
            double points = units * received.price * received.fx.on(Series.epochDay(eve));
            ledger.bookMember(parent.listing.id, points);
            ledger.bookMember(child.id(), -points);
        }
    }

    private void add(ExDate.Child child, double units, LocalDate exDate) {
        Member held = find(child.id());
        if (held != null) {
            held.units += units;
            return;
        }
        Listing listing = listing(child.id());
        LocalDate eve = exDate.minusDays(1);
        double price = child.price() == 0
                ? 0
                : child.price()
                        * new Conversion(calculation.market().facts(), child.currency(), listing.currency(exDate))
                                .on(eve)
                                .rate();
        List<Member> grown = new ArrayList<>(all());
        grown.add(new Member(
                listing,
                rates,
                new MemberState(child.id(), units, price, null, null, listing.isInsolventOn(exDate)),
                exDate,
                eve));
        grown.sort(Comparator.comparing(member -> member.listing.id));
        hold(grown, exDate);
    }

    void readThrough(LocalDate date) {
        endPlainDays();
        int day = Series.epochDay(date);
        for (Member member : members) {
            member.readThrough(day);
        }
    }

    /** Reads the closes of {@code date}, and gives the basket's value. No adjustment is due before {@code until}. */
    double close(LocalDate date, int until) {
        int day = Series.epochDay(date);
        if (members.length > 0 && (plainDays == null || plainDays.lastDay() < day)) {
            endPlainDays();
            plainDays = PlainDays.of(members, Math.min(until, nextExDay - 1), plainRows);
        }
        if (plainDays != null && plainDays.lastDay() >= day) {
            double value = plainDays.valueOn(day);
            if (!Double.isNaN(value)) {
                plainDaysClosed = plainDays.passed();
                return value;
            }
        }
        endPlainDays();
        double sum = 0;
        for (Member member : members) {
            member.close(day);
            sum += member.value(day);
        }
        return sum;
    }

    private void catchUp() {
        if (plainDays != null && plainDaysClosed > plainDaysRead) {
            plainDays.skipCloses(members, plainDaysRead, plainDaysClosed);
            plainDaysRead = plainDaysClosed;
        }
    }

    private void endPlainDays() {
        catchUp();
        plainDays = null;
        plainDaysClosed = 0;
        plainDaysRead = 0;
    }

    /** Whether these very weights were set last, and no action has come since. */
    @SuppressWarnings("ReferenceEquality") // Comparing the contents would cost what this is meant to save.
    boolean areThoseOf(SortedMap<String, Double> target) {
        return target == weightsSet;
    }

    /** Sets new units at the close of {@code date}. A member that is not among those {@code staying} is on its way out, and is not taken up anew. */
    void reweigh(SortedMap<String, Double> target, Set<String> staying, double level, LocalDate date) {
        endPlainDays();
        if (!areThoseOf(target)) {
            List<Member> incoming = new ArrayList<>(target.size());
            for (String id : target.keySet()) {
                Member member = staying.contains(id) ? incoming(id, date) : Objects.requireNonNull(find(id));
                if (!member.equals(find(id))) {
                    member.listing.checks.joins(date, returns);
                    if (!date.equals(member.closeDate())) {
                        member.listing.reportIfStale(date, member.price);
                    }
                }
                incoming.add(member);
            }
            if (!incoming.equals(all())) {
                hold(incoming, date);
            }
            weights = target.values().stream().mapToDouble(Double::doubleValue).toArray();
            weightsSet = target;
        }
        int day = Series.epochDay(date);
        for (int i = 0; i < members.length; i++) {
            members[i].units = members[i].unitsFor(level * weights[i], day);
        }
    }

    /** The member that an adjustment at the close of {@code date} gives units to: the one held, or a new one. */
    Member incoming(String id, LocalDate date) {
        Member held = find(id);
        if (held != null && !held.isFrozen()) {
            return held;
        }
        Listing listing = listing(id);
        CarriedPrice carried = CarriedPrice.on(date, listing, returns, calculation);
        return new Member(
                listing,
                rates,
                new MemberState(listing.id, 0, carried.price(), carried.closeDate(), null, false),
                date,
                date);
    }

    private void hold(List<Member> held, LocalDate date) {
        members = held.toArray(Member[]::new);
        byId.clear();
        Set<TradingCalendar> distinct = new LinkedHashSet<>();
        nextExDay = Member.NEVER;
        for (Member member : members) {
            byId.put(member.listing.id, member);
            distinct.add(member.listing.calendar(date));
            nextExDay = Math.min(nextExDay, member.nextExDay());
        }
        calendars = List.copyOf(distinct);
        hasFrozen = held.stream().anyMatch(Member::isFrozen);
        withDoubtedActions = held.stream()
                .filter(member -> member.listing.checks.hasDoubtedActions(returns))
                .toList();
        List<String> ids = held.stream().map(member -> member.listing.id).toList();
        currencyFault =
                Currencies.faultOfMembers(calculation.market(), ids, date).orElse(null);
        keepTheirExchanges = held.stream().noneMatch(member -> member.listing.changes());
        plainRows = calculation.market().isVaried() && areTheSameInEveryRun(ids)
                ? calculation.market().onceForAllVaried(ids, PlainRows.class, () -> new PlainRows(members))
                : null;
    }

    /** The members that the basket names, at the market's own closes. An inner index's or a judged one may differ. */
    @SuppressWarnings("ReferenceEquality") // Those are other objects.
    private boolean areTheSameInEveryRun(List<String> ids) {
        return !ids.isEmpty()
                && ids.equals(basket.inputs().named())
                && Arrays.stream(members)
                        .allMatch(member -> member.listing.closes
                                == calculation.market().facts().closesOf(member.listing.id));
    }
}
