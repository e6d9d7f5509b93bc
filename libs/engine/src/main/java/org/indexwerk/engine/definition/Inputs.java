package org.indexwerk.engine.definition;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a methodology may read. With an instrument come its closes, ticks, actions, rows, calendar and disruptions,
 * and those of whatever it spins off.
 *
 * @param named instruments and indices
 * @param roots it reads every futures contract of these
 * @param candidates it reads every instrument that a selection among these could choose
 * @param fields the names of the user's own data, in {@code data/}
 * @param weightsTable the table in {@code weights/} that names its members, which are instruments
 * @param payments how much of a dividend counts; none if it takes the closes as they are
 * @param monthsBack how long before the index's first day it starts to read
 */
public record Inputs(
        List<String> named,
        List<String> roots,
        @Nullable Universe candidates,
        List<RateSource> rates,
        List<String> fields,
        @Nullable String weightsTable,
        Prices prices,
        @Nullable ReturnType payments,
        int monthsBack,
        Set<Extra> extras) {
    /** Nothing at all. Each methodology adds what it reads. */
    public static final Inputs NONE = new Inputs(
            List.of(), List.of(), null, List.of(), List.of(), null, Prices.IN_INDEX_CURRENCY, null, 0, Set.of());

    /** The id under which a basket holds cash in its own currency. */
    public static final String CASH = "CASH";

    /** As {@code monthsBack}: further than any date that a book can hold. */
    public static final int WHOLE_HISTORY = 4800;

    /** In which currency it takes prices. */
    public enum Prices {
        /** They must be in the index's currency. */
        IN_INDEX_CURRENCY,
        /** They are converted into the index's currency, so it reads FX rates. */
        CONVERTED,
        /** Only their returns count, in any currency. */
        QUANTO
    }

    /** What only some methodologies read. */
    public enum Extra {
        /** The instruments that take the place of its own. */
        REPLACEMENTS,
        /** Also those contracts of its roots that only their ids show to be such, as {@code CLZ24} does. */
        CONTRACT_CODES,
        /** FX and forward rates between its currency and any other. */
        FORWARDS,
        /** Calendars besides its own and those of its instruments. */
        CALENDARS,
        /** What the index that it is built on holds. */
        INNER_HOLDINGS
    }

    /** The listed {@code members} if there are any, or else the stocks of some sectors, or else all stocks. */
    public record Universe(Set<String> sectors, Set<String> members) {}

    public Inputs {
        named = List.copyOf(named);
        roots = List.copyOf(roots);
        rates = List.copyOf(rates);
        fields = List.copyOf(fields);
        extras = Set.copyOf(extras);
    }

    /** Whether a field or a table of weights can go by that name, which is also that of its file. */
    public static boolean isTableName(String name) {
        return name.matches("[A-Za-z0-9][\\w.-]{0,99}");
    }

    public Inputs naming(Collection<String> ids) {
        return new Inputs(
                List.copyOf(ids), roots, candidates, rates, fields, weightsTable, prices, payments, monthsBack, extras);
    }

    public Inputs contractsOf(Collection<String> ids) {
        return new Inputs(
                named, List.copyOf(ids), candidates, rates, fields, weightsTable, prices, payments, monthsBack, extras);
    }

    public Inputs selectingFrom(Universe universe) {
        return new Inputs(named, roots, universe, rates, fields, weightsTable, prices, payments, monthsBack, extras);
    }

    public Inputs rate(@Nullable RateSource rate) {
        return rate == null
                ? this
                : new Inputs(
                        named,
                        roots,
                        candidates,
                        List.of(rate),
                        fields,
                        weightsTable,
                        prices,
                        payments,
                        monthsBack,
                        extras);
    }

    public Inputs withFields(Collection<String> names) {
        return new Inputs(
                named,
                roots,
                candidates,
                rates,
                List.copyOf(names),
                weightsTable,
                prices,
                payments,
                monthsBack,
                extras);
    }

    public Inputs weightedBy(String table) {
        return new Inputs(named, roots, candidates, rates, fields, table, prices, payments, monthsBack, extras);
    }

    public Inputs priced(Prices how) {
        return new Inputs(named, roots, candidates, rates, fields, weightsTable, how, payments, monthsBack, extras);
    }

    public Inputs reinvesting(ReturnType returns) {
        return new Inputs(named, roots, candidates, rates, fields, weightsTable, prices, returns, monthsBack, extras);
    }

    public Inputs lookingBack(int months) {
        return new Inputs(named, roots, candidates, rates, fields, weightsTable, prices, payments, months, extras);
    }

    public Inputs and(Extra extra) {
        Set<Extra> more = EnumSet.of(extra);
        more.addAll(extras);
        return new Inputs(named, roots, candidates, rates, fields, weightsTable, prices, payments, monthsBack, more);
    }

    public boolean has(Extra extra) {
        return extras.contains(extra);
    }

    /** Whether it reads no price at all, so that its interest rates say how far it can be calculated. */
    public boolean areOnlyRates() {
        return named.isEmpty() && roots.isEmpty() && candidates == null && weightsTable == null;
    }
}
