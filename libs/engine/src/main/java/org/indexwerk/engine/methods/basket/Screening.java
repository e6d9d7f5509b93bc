package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Candidate.Verdict;
import org.indexwerk.engine.review.DataGap;
import org.jspecify.annotations.Nullable;

/** Puts candidates through the tests of one selection day. It reads no fact dated after that day. */
final class Screening {
    private static final int STILL_TRADING_DAYS = 14;

    private final Facts facts;
    private final SelectionRule rule;
    private final Basket basket;
    private final Set<Measure> read;
    private final Measures measures;
    private final LocalDate day;

    Screening(Facts facts, Basket basket, Measures measures, LocalDate day) {
        this.facts = facts;
        this.basket = basket;
        this.measures = measures;
        this.day = day;
        Basket.Selected selected = (Basket.Selected) basket.members();
        rule = selected.rule();
        read = selected.measures();
    }

    /** All that the outcome of the tests, and the order of those who pass, depend on. */
    List<?> question() {
        return List.of(
                day,
                rule.listedIn(),
                rule.notDomiciledIn(),
                rule.sectors(),
                rule.members(),
                rule.minMarketCap(),
                rule.minTradedValue(),
                rule.tradedValueMonths(),
                rule.filters(),
                rule.ranking().by(),
                rule.ranking().lowestFirst(),
                List.copyOf(read),
                basket.groupings(),
                basket.holdsCounts(),
                floats());
    }

    private boolean floats() {
        return basket.holdsCounts()
                && Measure.FREE_FLOAT_MARKET_CAP.equals(
                        ((Basket.Selected) basket.members()).weighting().measure());
    }

    /** The verdict is {@code SELECTED} for all who pass: ranking comes afterwards. */
    Candidate screen(Instrument row) {
        Candidate ineligible = ineligible(row);
        if (ineligible != null) {
            return ineligible;
        }
        String id = row.id();
        Double marketCap = read.stream().anyMatch(Measure::countsShares) ? measures.of(Measure.MARKET_CAP, id) : null;
        if (marketCap != null && marketCap.isNaN()) {
            // A missing figure matters only if no other has decided.
            return failedFilter(id)
                    .map(why -> out(id, Verdict.FILTER, why))
                    .orElseGet(() -> out(id, Verdict.NO_SHARE_COUNT, "no share count on or before " + day));
        }
        if (marketCap != null && (!(marketCap > 0) || Numbers.significant(marketCap) < rule.minMarketCap())) {
            return new Candidate(
                    id,
                    marketCap,
                    null,
                    null,
                    null,
                    Verdict.MARKET_CAP,
                    marketCap > 0 ? "market cap below " + Numbers.text(rule.minMarketCap()) : "no shares outstanding");
        }
        Double tradedValue = tradedValue(id);
        Candidate measured = new Candidate(id, marketCap, tradedValue, null, null, Verdict.SELECTED, "selected");
        if (tradedValue != null && Numbers.significant(tradedValue) < rule.minTradedValue()) {
            return measured.judged(
                    null, null, Verdict.TRADED_VALUE, "traded value below " + Numbers.text(rule.minTradedValue()));
        }
        return failedFilter(id)
                .map(why -> measured.judged(null, null, Verdict.FILTER, why))
                .or(() -> lacking(measured))
                .orElseGet(() -> withFigures(measured));
    }

    private Optional<String> failedFilter(String id) {
        return rule.filters().stream()
                .flatMap(filter -> (filter.oneOf().isEmpty()
                                ? filter.faultOf(measures.of(filter.measure(), id))
                                : measures.text(filter.measure().field(), id).flatMap(filter::faultOf))
                        .stream())
                .findFirst();
    }

    /** A stock that is new on the market is out for a sound reason. One without a figure is a gap in the data. */
    private Optional<Candidate> lacking(Candidate measured) {
        String id = measured.instrument();
        List<String> missing = new ArrayList<>();
        for (Measure measure : read) {
            if (measure.days() > 0 && facts.closesOf(id).floor(day) < measure.days()) {
                return Optional.of(measured.judged(
                        null, null, Verdict.SHORT_HISTORY, "too few closes for its " + measure.words()));
            } else if (measure.days() > 0 && Double.isNaN(measures.of(measure, id))) {
                missing.add(measure.words());
            } else if (measure.kind() == Measure.Kind.FIELD
                    && measures.text(measure.field(), id).isEmpty()) {
                missing.add(measure.field());
            } else if (measure.kind() == Measure.Kind.FREE_FLOAT_MARKET_CAP && Double.isNaN(measures.freeFloat(id))) {
                missing.add("free float");
            }
        }
        basket.groupings().stream()
                .filter(name -> measures.group(name, id).isEmpty())
                .forEach(missing::add);
        return missing.stream()
                .findFirst()
                .map(name -> measured.judged(null, null, Verdict.NO_FIGURE, DataGap.LACKS + name));
    }

    private Candidate withFigures(Candidate passed) {
        String id = passed.instrument();
        Measure rankBy = rule.ranking().by();
        return new Candidate(
                id,
                passed.marketCap(),
                passed.tradedValue(),
                null,
                null,
                passed.verdict(),
                passed.reason(),
                rankBy.equals(Measure.MARKET_CAP) ? null : measures.of(rankBy, id),
                basket.holdsCounts() ? measures.shares(id, day) : null,
                floats() ? measures.freeFloat(id) : null);
    }

    private @Nullable Double tradedValue(String id) {
        try {
            return measures.of(Measure.TRADED_VALUE, id);
        } catch (CalculationException noRate) {
            // If no rule reads the figure, it only breaks ties, which is no reason to ask for months of FX.
            if (rule.minTradedValue() > 0 || read.contains(Measure.TRADED_VALUE)) {
                throw noRate;
            }
            return null;
        }
    }

    /** Whether its close of the selection day could still come, and matter. */
    boolean owesClose(Instrument row) {
        return (!rule.members().isEmpty() && facts.closesOf(row.id()).floor(day) < 0 ? null : ineligible(row)) == null
                && facts.calendar(row.exchange()).isOpen(day)
                && facts.closesOf(row.id()).find(day) < 0;
    }

    private @Nullable Candidate ineligible(Instrument row) {
        String id = row.id();
        if (!rule.coversSector(row.sector())) {
            return out(id, Verdict.SECTOR, row.sector() == null ? "no sector" : "sector is " + row.sector());
        }
        String listing = row.listingCountry() != null
                ? row.listingCountry()
                : facts.calendar(row.exchange()).country();
        if (!rule.listedIn().isEmpty() && (listing == null || !rule.listedIn().contains(listing))) {
            return out(id, Verdict.LISTING, listing == null ? "no listing country" : "listed in " + listing);
        }
        if (row.country() != null && rule.notDomiciledIn().contains(row.country())) {
            return out(id, Verdict.DOMICILE, "domiciled in " + row.country());
        }
        for (CorporateAction action : facts.actionsOf(id)) {
            if (action.type().bars() && !action.exDate().isAfter(day)) {
                return out(id, Verdict.BARRED, "barred by its " + action.type().label() + " on " + action.exDate());
            }
        }
        Series closes = facts.closesOf(id);
        int last = closes.floor(day);
        if (last < 0 && !rule.members().isEmpty()) {
            throw new CalculationException(
                    id + " has no close on or before " + day + ". Add its closes to prices/, or correct the id.");
        }
        if (rule.members().isEmpty() && (last < 0 || !closes.dateAt(last).isAfter(day.minusDays(STILL_TRADING_DAYS)))) {
            return out(id, Verdict.NOT_TRADING, "no close in the " + STILL_TRADING_DAYS + " days to " + day);
        }
        return null;
    }

    private static Candidate out(String id, Verdict verdict, String reason) {
        return new Candidate(id, null, null, null, null, verdict, reason);
    }
}
