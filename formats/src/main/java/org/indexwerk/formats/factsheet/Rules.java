package org.indexwerk.formats.factsheet;

import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.Basket;
import org.indexwerk.engine.definition.CalendarChoice;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.DayRule;
import org.indexwerk.engine.definition.Factor;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.Identifiers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.definition.SelectionRule;
import org.indexwerk.engine.definition.VolatilityTarget;
import org.jspecify.annotations.Nullable;

/** A definition in plain words. */
public final class Rules {
    private static final List<String> ORDINALS = List.of("first", "second", "third", "fourth", "fifth");

    private Rules() {}

    public static List<Fact> keyFacts(IndexDefinition definition) {
        List<Fact> facts = new ArrayList<>();
        Identifiers codes = definition.identifiers();
        Hours hours = definition.hours();
        add(facts, "ISIN", codes.isin());
        add(facts, "WKN", codes.wkn());
        add(facts, "RIC", codes.ric());
        add(facts, "Bloomberg", codes.bloomberg());
        add(facts, "Currency", definition.currency());
        add(facts, "Start", Words.date(definition.startDate()) + " at " + Words.number(definition.startLevel()));
        add(facts, "Backtest from", definition.backtestFrom() == null ? null : Words.date(definition.backtestFrom()));
        add(facts, "Live from", definition.liveFrom() == null ? null : Words.date(definition.liveFrom()));
        add(facts, "Calculated on", days(definition.calendar()));
        List<String> windows = hours.live().stream()
                .map(window -> window.start() + "–" + window.end())
                .toList();
        add(facts, "Live hours", windows.isEmpty() ? "Closes only" : String.join(", ", windows));
        add(
                facts,
                "Interval",
                windows.isEmpty() ? null : Words.count(hours.every().toSeconds(), "second", "seconds"));
        add(facts, "Close", hours.close() + " " + hours.zone().getId());
        add(
                facts,
                "Rounding",
                Words.count(definition.decimals(), "decimal", "decimals")
                        + (definition.carry() == Carry.ROUNDED ? ", carried rounded" : ", carried exact"));
        return facts;
    }

    /** Names no member of a basket, since not every caller may see those. */
    public static List<String> sentences(IndexDefinition definition) {
        return sentences(definition, true);
    }

    /** For a reader who may not know what the index holds. */
    public static List<String> sentencesWithoutUnderlying(IndexDefinition definition) {
        return sentences(definition, false);
    }

    private static List<String> sentences(IndexDefinition definition, boolean namesUnderlying) {
        Methodology methodology = definition.methodology();
        if (methodology instanceof Factor factor) {
            return of(factor, namesUnderlying);
        }
        return methodology instanceof Basket basket
                ? of(basket, definition.currency())
                : of((VolatilityTarget) methodology, namesUnderlying);
    }

    private static List<String> of(Factor factor, boolean namesUnderlying) {
        List<String> said = new ArrayList<>();
        String underlying = factor.underlying() instanceof Factor.Futures futures
                ? "the nearest " + futures.root() + " future, rolled "
                        + Words.count(futures.rollDaysBefore(), "trading day", "trading days") + " before its last"
                : factor.namedInputs().get(0);
        said.add("Each day the index moves " + Numbers.text(Math.abs(factor.leverage())) + " times as far as "
                + (namesUnderlying ? underlying : "its underlying")
                + (factor.leverage() < 0 ? ", in the opposite direction" : "")
                + ". Over longer periods the daily moves compound.");
        if (factor.resetLevel() != null) {
            said.add("If the underlying " + (factor.leverage() > 0 ? "falls" : "rises") + " more than "
                    + Numbers.percent(Math.abs(factor.resetLevel()))
                    + " from its base price, the index resets at the next tick, as if a new day began.");
        }
        if (factor.rate() != null) {
            said.add("The cash that is lent or borrowed bears interest at " + rate(factor.rate()) + ".");
        }
        if (factor.borrowFee() != 0) {
            said.add("The borrowing fee is " + Numbers.percent(factor.borrowFee()) + " a year.");
        }
        if (factor.quantoFee() != 0) {
            said.add("A quanto fee of " + Numbers.percent(factor.quantoFee()) + " a year is charged on "
                    + (factor.quantoAccrual() == Factor.QuantoAccrual.DAILY
                            ? "the last close."
                            : "all closes so far."));
        }
        if (factor.underlying() instanceof Factor.Single) {
            said.add(dividends(factor.returns()));
        }
        return said;
    }

    private static List<String> of(Basket basket, String currency) {
        List<String> said = new ArrayList<>();
        if (basket.members() instanceof Basket.Selected selected) {
            said.addAll(of(selected.rule(), currency));
            said.add(
                    selected.weighting() == Basket.Weighting.EQUAL
                            ? "Members are weighted equally."
                            : "Members are weighted by market capitalisation.");
        } else {
            said.add("The index holds " + Words.count(basket.namedInputs().size(), "member", "members")
                    + ", with fixed target weights.");
        }
        if (basket.maxWeight() != null) {
            said.add("No weight is set above " + Numbers.percent(basket.maxWeight()) + ".");
        }
        ReviewRule review = basket.review();
        if (review == null) {
            said.add("It is never rebalanced.");
        } else {
            String months = review.months().size() == 12
                    ? "every month"
                    : Words.list(review.months().stream()
                            .map(month -> month.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
                            .toList());
            said.add("It is rebalanced at the close of " + day(review.adjustment()) + " of " + months
                    + (review.selection() == null
                            ? ""
                            : ", with the selection made "
                                    + (review.selection() instanceof DayRule.BusinessDaysBefore ? "" : "on ")
                                    + day(review.selection()))
                    + ". A holiday" + (review.skipHalfDays() ? ", half day" : "") + " or disruption postpones that.");
        }
        said.add(dividends(basket.returns()));
        return said;
    }

    private static List<String> of(SelectionRule rule, String currency) {
        List<String> said = new ArrayList<>();
        said.add("The index holds "
                + (rule.count() == null ? "all eligible stocks" : "the " + rule.count() + " largest eligible stocks")
                + (rule.sectors().isEmpty() ? "" : " in " + Words.list(rule.sectors())) + ".");
        List<String> tests = new ArrayList<>();
        if (!rule.listedIn().isEmpty()) {
            tests.add("a listing in " + (rule.listedIn().size() > 1 ? "one of " : "")
                    + String.join(", ", rule.listedIn()));
        }
        if (!rule.notDomiciledIn().isEmpty()) {
            tests.add("a domicile outside " + Words.list(rule.notDomiciledIn()));
        }
        if (rule.minMarketCap() > 0) {
            tests.add("a market capitalisation of at least " + currency + " " + Words.number(rule.minMarketCap()));
        }
        if (rule.minTradedValue() > 0) {
            tests.add("at least " + currency + " " + Words.number(rule.minTradedValue()) + " traded a day over "
                    + Words.count(rule.tradedValueMonths(), "month", "months"));
        }
        if (!tests.isEmpty()) {
            said.add("A stock needs " + String.join("; ", tests) + ".");
        }
        return said;
    }

    private static List<String> of(VolatilityTarget target, boolean namesUnderlying) {
        List<String> said = new ArrayList<>();
        said.add("The index mixes " + (namesUnderlying ? target.underlying() : "its underlying")
                + " with cash, aiming at a volatility of "
                + Numbers.percent(target.target()) + " a year. Its exposure is at most "
                + Numbers.percent(target.maxWeight()) + ".");
        said.add("Volatility is measured over "
                + Words.list(target.windows().stream().map(String::valueOf).toList()) + " days"
                + (target.windows().size() > 1 ? ", of which the highest counts" : "") + ", with the "
                + target.variance().name().toLowerCase(Locale.ROOT) + " variance and "
                + Numbers.text(target.annualisation()) + " days a year.");
        said.add("The exposure follows with a lag of " + Words.count(target.lag(), "day", "days")
                + ", once it is more than " + Numbers.percent(target.tolerance()) + " off its target"
                + (target.weightDecimals() == null
                        ? "."
                        : ", and is rounded to " + target.weightDecimals() + " decimals."));
        said.add(target.rate() == null ? "Cash earns no interest." : "Cash earns " + rate(target.rate()) + ".");
        said.add("The fees are " + Numbers.percent(target.annualFee()) + " a year, and "
                + Numbers.percent(target.executionFee()) + " of each change in exposure.");
        return said;
    }

    private static String dividends(ReturnType returns) {
        return switch (returns) {
            case PRICE -> "Ordinary dividends are not reinvested.";
            case NET -> "Any dividends are reinvested after withholding tax.";
            case GROSS -> "Any dividends are reinvested in full.";
        };
    }

    private static String rate(RateSource rate) {
        return rate.id() + (rate.lag() == 0 ? "" : ", as of " + Words.count(rate.lag(), "day", "days") + " before");
    }

    private static String days(CalendarChoice calendar) {
        if (calendar instanceof CalendarChoice.Named named) {
            return "Trading days of " + Words.list(named.names());
        }
        return calendar instanceof CalendarChoice.Inputs ? "Trading days of its inputs" : "Weekdays";
    }

    private static String day(DayRule rule) {
        if (rule instanceof DayRule.NthWeekday day) {
            return "the " + ordinal(day.ordinal()) + " " + day.weekday().getDisplayName(TextStyle.FULL, Locale.ENGLISH);
        }
        if (rule instanceof DayRule.NthBusinessDay day) {
            return "the " + ordinal(day.ordinal()) + " business day";
        }
        return Words.count(((DayRule.BusinessDaysBefore) rule).days(), "business day", "business days") + " before";
    }

    private static String ordinal(int ordinal) {
        if (ordinal < 0) {
            return ordinal == -1 ? "last" : ordinal(-ordinal) + " last";
        }
        if (ordinal <= ORDINALS.size()) {
            return ORDINALS.get(ordinal - 1);
        }
        return ordinal + (ordinal > 20 ? List.of("st", "nd", "rd").get(ordinal - 21) : "th");
    }

    private static void add(List<Fact> facts, String term, @Nullable String text) {
        if (text != null) {
            facts.add(new Fact(term, text));
        }
    }
}
