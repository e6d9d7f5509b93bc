package org.indexwerk.formats.methods;

import static java.util.Objects.requireNonNullElse;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.DayRule;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.methods.basket.Basket;
import org.indexwerk.engine.methods.basket.SelectionRule;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.YamlNode;
import org.jspecify.annotations.Nullable;

/** The {@code basket} part of a definition. */
final class BasketFormat extends MethodFormat<Basket> {
    private static final String DAY = "a day such as 'third friday', 'last business day' or '5th last business day'";
    private static final String COUNTRY = "countries by their two letters, such as [DE, US]";

    private static final List<String> ORDINALS = List.of("first", "second", "third", "fourth", "fifth");

    BasketFormat() {
        super(Basket.class, "basket", "Basket", Shown.MEMBERS);
    }

    @Override
    Setting settings() {
        return Setting.optional(
                key(),
                "A sum of units of its members.",
                Shape.group(
                                Setting.optional(
                                        "weights",
                                        "Fixed members by id. The weights sum to 100%.",
                                        Shape.mapOf(Shape.PERCENT)),
                                Setting.optional(
                                        "selection",
                                        "In place of weights: the tests that a candidate must pass.",
                                        Shape.group(
                                                Setting.optional(
                                                        "listedIn",
                                                        "Countries of listing, by their two letters.",
                                                        Shape.listOf(Shape.COUNTRY)),
                                                Setting.optional(
                                                        "notDomiciledIn",
                                                        "Countries of domicile that are barred.",
                                                        Shape.listOf(Shape.COUNTRY)),
                                                Setting.optional(
                                                        "sectors", "As in instruments.csv.", Shape.listOf(Shape.ID)),
                                                Setting.optional(
                                                        "minMarketCap",
                                                        "In the index's currency.",
                                                        Shape.NUMBER.with("minimum", 0)),
                                                Setting.optional(
                                                        "minTradedValue",
                                                        "The average of a session, in the index's currency.",
                                                        Shape.NUMBER.with("minimum", 0)),
                                                Setting.optional(
                                                        "tradedValueMonths",
                                                        "The months over which traded value is averaged. Default: 3.",
                                                        Shape.whole(1, 120)),
                                                Setting.optional(
                                                        "count",
                                                        "How many of the largest are chosen. Default: all.",
                                                        Shape.whole(1, Integer.MAX_VALUE)))),
                                Setting.optional(
                                        "weighting",
                                        "How selected members share the basket. Default: equal.",
                                        Shape.choice("equal", "marketCap")),
                                Setting.optional("maxWeight", "The cap on one member's weight.", Shape.PERCENT),
                                CommonSettings.RETURNS,
                                Setting.optional(
                                        "review",
                                        "When the basket is adjusted. Default: never.",
                                        Shape.group(
                                                Setting.required(
                                                        "months",
                                                        "all, or a list of months from 1 to 12.",
                                                        Shape.anyOf(Shape.choice("all"), Shape.listOf(Shape.MONTH))),
                                                Setting.required(
                                                        "adjustment",
                                                        "The scheduled adjustment day, such as third friday or 5th last business day.",
                                                        Shape.DAY_OF_MONTH),
                                                Setting.optional(
                                                        "selection",
                                                        "The selection day. Default: the scheduled adjustment day.",
                                                        Shape.anyOf(
                                                                Shape.DAY_OF_MONTH,
                                                                Shape.matching("\\d+ business days? before"))),
                                                Setting.optional(
                                                        "skipHalfDays",
                                                        "Whether an adjustment waits for a full session. Default: false.",
                                                        Shape.TRUTH))))
                        .exactlyOneOf("weights", "selection")
                        .with("dependencies", Map.of("weighting", List.of("selection"))));
    }

    @Override
    public @Nullable Basket read(Section basket) {
        if (basket.has("weights") && basket.has("weighting")) {
            basket.error(
                    "weighting", "weighting applies to a selection, and this basket has fixed weights. Remove it.");
        }
        Basket.Weighting weighting = basket.choice("weighting", Basket.Weighting.values(), "equal", "marketCap");
        SelectionRule rule = selection(basket.part("selection"));
        Basket.Members members = rule == null
                ? weights(basket.section("weights"))
                : new Basket.Selected(rule, requireNonNullElse(weighting, Basket.Weighting.EQUAL));
        Double maxWeight = basket.fraction("maxWeight");
        ReturnType returns = CommonSettings.returns(basket);
        ReviewRule review = review(basket.part("review"));
        return members == null ? null : basket.checked(() -> new Basket(members, returns, maxWeight, review));
    }

    private Basket.@Nullable Fixed weights(@Nullable Section members) {
        if (members == null) {
            return null;
        }
        Map<String, Double> weights = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (YamlNode.Pair member : members.pairs()) {
            String id = member.key().text();
            String fault = Codes.faultOfId(id);
            if (fault != null || !seen.add(id.toUpperCase(Locale.ROOT))) {
                members.error(
                        id,
                        requireNonNullElse(
                                fault, id + " is listed twice: ids ignore letter case. Remove one of them."));
            }
            members.refersTo(member.key());
            weights.put(id, requireNonNullElse(members.fraction(id), 0.0));
        }
        return members.hasErrors() ? null : members.checked(() -> new Basket.Fixed(weights));
    }

    private static @Nullable SelectionRule selection(@Nullable Section selection) {
        if (selection == null) {
            return null;
        }
        Set<String> listedIn = Set.copyOf(selection.values("listedIn", COUNTRY, Codes::country));
        Set<String> notDomiciledIn = Set.copyOf(selection.values("notDomiciledIn", COUNTRY, Codes::country));
        Set<String> sectors = Set.copyOf(selection.<String>values("sectors", "a list of sectors", text -> text));
        double minMarketCap = requireNonNullElse(selection.number("minMarketCap"), 0.0);
        double minTradedValue = requireNonNullElse(selection.number("minTradedValue"), 0.0);
        int months = requireNonNullElse(selection.whole("tradedValueMonths"), 3);
        Integer count = selection.whole("count");
        return selection.checked(() ->
                new SelectionRule(listedIn, notDomiciledIn, sectors, minMarketCap, minTradedValue, months, count));
    }

    private @Nullable ReviewRule review(@Nullable Section review) {
        if (review == null) {
            return null;
        }
        boolean all = review.node("months") instanceof YamlNode.Scalar word
                && word.text().equalsIgnoreCase("all");
        Set<Month> months = all
                ? EnumSet.allOf(Month.class)
                : Set.copyOf(review.values("months", "'all', or a list of months from 1 to 12", Scalars::month));
        DayRule adjustment = review.value("adjustment", DAY, Scalars::dayRule);
        DayRule selection = review.value("selection", DAY + ", or '2 business days before'", Scalars::dayRule);
        boolean skipHalfDays = requireNonNullElse(review.value("skipHalfDays", "true or false", Scalars::truth), false);
        if (adjustment == null || !review.has("months") || review.hasErrors()) {
            return null;
        }
        return review.checked(() -> new ReviewRule(months, adjustment, selection, skipHalfDays));
    }

    @Override
    List<String> sentences(Basket basket, IndexDefinition index) {
        List<String> said = new ArrayList<>();
        if (basket.members() instanceof Basket.Selected selected) {
            said.addAll(of(selected.rule(), index.currency()));
            said.add(
                    selected.weighting() == Basket.Weighting.EQUAL
                            ? "Members are weighted equally."
                            : "Members are weighted by market capitalisation.");
        } else {
            said.add("The index holds " + Words.count(index.namedInputs().size(), "member", "members")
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
        said.add(CommonSettings.words(basket.returns()));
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

    @Override
    public Map<String, String> starters() {
        return Map.of(key(), """
            basket:
              weights:                   # they sum to 100%; each id needs closes in prices/, or is another index
                AAA: 50%
                BBB: 30%
                CCC: 20%
              returns: gross             # price, net or gross; net needs withholding.csv and each member's country
              review:                    # without it the weights drift and are never reset
                months: [3, 6, 9, 12]    # or all
                adjustment: third friday # or last business day, 5th last business day, ...
                # skipHalfDays: true     # wait for a full session
            """, "selection", """
            basket:
              selection:                 # candidates come from instruments.csv, and share counts from shares.csv
                sectors: [Technology]
                # listedIn: [DE, FR]     # by listing_country, or the country of the exchange
                # notDomiciledIn: [RU]
                minMarketCap: 100000000  # in the index's currency
                minTradedValue: 1000000  # a day, on average; needs volumes in prices/
                tradedValueMonths: 3
                count: 2                 # the largest by market capitalisation
              weighting: marketCap       # or equal
              maxWeight: 60%
              returns: gross             # price, net or gross; net needs withholding.csv and each member's country
              review:
                months: [3, 6, 9, 12]    # or all
                selection: 5 business days before
                adjustment: third friday # or last business day, 5th last business day, ...
            """);
    }
}
