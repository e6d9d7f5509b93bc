package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.actions.ShareRatio;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Candidate.Verdict;
import org.jspecify.annotations.Nullable;

/** Puts candidates through the tests of one selection day. It reads no fact dated after that day. */
final class Screening {
    private static final int STILL_TRADING_DAYS = 14;

    private final Facts facts;
    private final SelectionRule rule;
    private final String currency;
    private final LocalDate day;
    private final Map<String, Map<LocalDate, Double>> ratesByCurrency = new HashMap<>();
    private final Map<TradingCalendar, List<LocalDate>> fullSessions = new HashMap<>();

    Screening(Facts facts, SelectionRule rule, String currency, LocalDate day) {
        this.facts = facts;
        this.rule = rule;
        this.currency = currency;
        this.day = day;
    }

    /** The verdict is {@code SELECTED} for all who pass: ranking comes afterwards. */
    Candidate screen(Instrument row) {
        Candidate ineligible = ineligible(row);
        if (ineligible != null) {
            return ineligible;
        }
        String id = row.id();
        Series counts = facts.shares().getOrDefault(id, Series.EMPTY);
        int count = counts.floor(day);
        if (count < 0) {
            return out(id, Verdict.NO_SHARE_COUNT, "no share count on or before " + day);
        }
        double marketCap = marketCap(id, counts.valueAt(count), counts.dateAt(count));
        if (!(marketCap > 0) || Numbers.significant(marketCap) < rule.minMarketCap()) {
            return new Candidate(
                    id,
                    marketCap,
                    null,
                    null,
                    null,
                    Verdict.MARKET_CAP,
                    marketCap > 0 ? "market cap below " + Numbers.text(rule.minMarketCap()) : "no shares outstanding");
        }
        Double tradedValue = tradedValue(row);
        if (tradedValue != null && Numbers.significant(tradedValue) < rule.minTradedValue()) {
            return new Candidate(
                    id,
                    marketCap,
                    tradedValue,
                    null,
                    null,
                    Verdict.TRADED_VALUE,
                    "traded value below " + Numbers.text(rule.minTradedValue()));
        }
        return new Candidate(id, marketCap, tradedValue, null, null, Verdict.SELECTED, "selected");
    }

    /** Whether its close of the selection day could still come, and matter. */
    boolean owesClose(Instrument row) {
        return ineligible(row) == null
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
        if (last < 0 || !closes.dateAt(last).isAfter(day.minusDays(STILL_TRADING_DAYS))) {
            return out(id, Verdict.NOT_TRADING, "no close in the " + STILL_TRADING_DAYS + " days to " + day);
        }
        return null;
    }

    private double marketCap(String id, double count, LocalDate countDate) {
        Series closes = facts.closesOf(id);
        int last = closes.floor(day);
        LocalDate closeDate = closes.dateAt(last);
        double shares = count;
        for (CorporateAction action : facts.actionsOf(id)) {
            if (action.exDate().isAfter(countDate) && !action.exDate().isAfter(closeDate)) {
                shares *= ShareRatio.of(action.terms());
            }
        }
        return shares
                * closes.valueAt(last)
                * rate(facts.instrument(id, closeDate).currency(), day);
    }

    private @Nullable Double tradedValue(Instrument row) {
        Series closes = facts.closesOf(row.id());
        Series volumes = facts.volumes().getOrDefault(row.id(), Series.EMPTY);
        List<LocalDate> sessions = fullSessions.computeIfAbsent(facts.calendar(row.exchange()), this::fullSessionsOf);
        double sum = 0;
        try {
            for (LocalDate session : sessions) {
                int volume = volumes.find(session);
                int close = volume < 0 ? -1 : closes.find(session);
                if (close >= 0) {
                    sum += closes.valueAt(close)
                            * volumes.valueAt(volume)
                            * rate(facts.instrument(row.id(), session).currency(), session);
                }
            }
        } catch (CalculationException noRate) {
            // Without a minimum the figure only breaks ties, which is no reason to ask for months of FX.
            if (rule.minTradedValue() > 0) {
                throw noRate;
            }
            return null;
        }
        return sessions.isEmpty() ? 0 : sum / sessions.size();
    }

    private List<LocalDate> fullSessionsOf(TradingCalendar calendar) {
        return day.minusMonths(rule.tradedValueMonths())
                .plusDays(1)
                .datesUntil(day.plusDays(1))
                .filter(date -> calendar.session(date) == Session.FULL)
                .toList();
    }

    private double rate(@Nullable String from, LocalDate date) {
        if (from == null || from.equals(currency)) {
            return 1;
        }
        return ratesByCurrency
                .computeIfAbsent(from, unused -> new HashMap<>())
                .computeIfAbsent(
                        date,
                        unused -> new Conversion(facts, from, currency).on(date).rate());
    }

    private static Candidate out(String id, Verdict verdict, String reason) {
        return new Candidate(id, null, null, null, null, verdict, reason);
    }
}
