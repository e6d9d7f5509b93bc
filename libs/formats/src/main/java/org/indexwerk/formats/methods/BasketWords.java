package org.indexwerk.formats.methods;

import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.DayRule;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.methods.basket.Adjusting;
import org.indexwerk.engine.methods.basket.Basket;
import org.indexwerk.engine.methods.basket.Filter;
import org.indexwerk.engine.methods.basket.Measure;
import org.indexwerk.engine.methods.basket.Ranking;
import org.indexwerk.engine.methods.basket.SelectionRule;
import org.indexwerk.engine.methods.basket.Weighting;
import org.indexwerk.formats.factsheet.Words;

/** A basket's rules in plain words. They name no member, since not every reader may see those. */
final class BasketWords {
    private static final List<String> ORDINALS = List.of("first", "second", "third", "fourth", "fifth");

    private BasketWords() {}

    static List<String> of(Basket basket, IndexDefinition index) {
        List<String> said = new ArrayList<>();
        if (basket.members() instanceof Basket.Selected selected) {
            said.addAll(of(selected.rule(), index.main().currency()));
            said.add("Members are weighted " + of(selected.weighting()) + ".");
        } else if (basket.members() instanceof Basket.Fixed fixed) {
            said.add("The index holds " + Words.count(fixed.weights().size(), "member", "members")
                    + ", with fixed target weights.");
        } else {
            said.add(
                    "Its members and weights are given for each adjustment, and may include cash and short positions.");
        }
        if (basket.maxWeight() != null) {
            said.add("No weight is set above " + Numbers.percent(basket.maxWeight()) + ".");
        }
        if (basket.caps().groupedBy() != null) {
            said.add("No " + basket.caps().groupedBy() + " is set above "
                    + Numbers.percent(basket.caps().maxGroupWeight()) + ".");
        }
        if (basket.caps().ucits()) {
            said.add("As UCITS funds need, no weight is set above 10%, and those above 5% make up at most 40%.");
        }
        if (basket.review() != null) {
            said.add(of(basket.review()));
        } else if (!(basket.members() instanceof Basket.FromFile)) {
            said.add("It is never rebalanced.");
        }
        said.addAll(of(basket.adjusting(), basket.review() != null));
        if (basket.rate() != null) {
            said.add("Cash earns " + CommonSettings.words(basket.rate()) + ".");
        }
        if (basket.hasDivisor()) {
            said.add(
                    "The level is the value of its shares over a divisor, which changes so that no corporate action moves it.");
        }
        said.add(CommonSettings.words(basket.returns()));
        return said;
    }

    private static String of(Weighting weighting) {
        Measure measure = weighting.measure();
        if (measure == null) {
            return weighting.byRank().isEmpty()
                    ? "equally"
                    : "by rank: "
                            + Words.list(weighting.byRank().stream()
                                    .map(Numbers::percent)
                                    .toList());
        }
        return weighting.equals(Weighting.MARKET_CAP)
                ? "by market capitalisation"
                : "by " + (weighting.inverse() ? "the inverse of their " : "") + measure.words();
    }

    private static String of(ReviewRule review) {
        String months = review.months().size() == 12
                ? "every month"
                : Words.list(review.months().stream()
                        .map(month -> month.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
                        .toList());
        return "It is rebalanced at the close of " + day(review.adjustment()) + " of " + months
                + (review.selection() == null
                        ? ""
                        : ", with the selection made "
                                + (review.selection() instanceof DayRule.BusinessDaysBefore ? "" : "on ")
                                + day(review.selection()))
                + ". A holiday" + (review.skipHalfDays() ? ", half day" : "") + " or disruption postpones that.";
    }

    private static List<String> of(Adjusting adjusting, boolean isReviewed) {
        List<String> said = new ArrayList<>();
        if (adjusting.fixesAtSelection() && isReviewed) {
            said.add("The new shares are fixed at the prices of the selection day.");
        }
        if (adjusting.days() > 1) {
            said.add("An adjustment is spread over " + adjusting.days() + " closes.");
        }
        if (adjusting.transactionCost() > 0) {
            said.add("Each purchase and sale costs " + Numbers.percent(adjusting.transactionCost()) + ".");
        }
        if (adjusting.removesLeavers()) {
            said.add("A member that merges or is delisted leaves on that day.");
        }
        return said;
    }

    private static List<String> of(SelectionRule rule, String currency) {
        if (!rule.members().isEmpty()) {
            return List.of("The index holds a fixed list of "
                    + Words.count(rule.members().size(), "stock", "stocks") + ".");
        }
        List<String> said = new ArrayList<>();
        Ranking ranking = rule.ranking();
        String best = ranking.superlative().equals("largest")
                ? " largest eligible stocks"
                : " eligible stocks " + ranking.superlative();
        said.add("The index holds " + (rule.count() == null ? "all eligible stocks" : "the " + rule.count() + best)
                + (rule.sectors().isEmpty() ? "" : " in " + Words.list(rule.sectors())) + ".");
        List<String> tests = tests(rule, currency);
        if (!tests.isEmpty()) {
            said.add("A stock needs " + String.join("; ", tests) + ".");
        }
        if (ranking.buffer() != null) {
            said.add("Any stock comes in at rank " + ranking.buffer().enter()
                    + ". After those, members come first down to rank "
                    + ranking.buffer().stay() + ".");
        }
        ranking.maxPerGroup()
                .forEach((grouping, most) ->
                        said.add("No " + grouping + " has more than " + Words.count(most, "member", "members") + "."));
        return said;
    }

    private static List<String> tests(SelectionRule rule, String currency) {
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

        rule.filters().forEach(filter -> tests.add(of(filter)));
        return tests;
    }

    private static String of(Filter filter) {
        Function<Double, String> figure = filter.measure().days() > 0 ? Numbers::percent : Words::number;
        return "its " + filter.measure().words() + " to be "
                + Stream.of(
                                Optional.ofNullable(filter.min()).map(min -> "at least " + figure.apply(min)),
                                Optional.ofNullable(filter.max()).map(max -> "at most " + figure.apply(max)))
                        .flatMap(Optional::stream)
                        .collect(Collectors.joining(" and "))
                + String.join(" or ", filter.oneOf());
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
}
