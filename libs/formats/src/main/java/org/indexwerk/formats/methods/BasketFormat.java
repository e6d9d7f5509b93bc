package org.indexwerk.formats.methods;

import static java.util.Objects.requireNonNullElse;

import java.time.Month;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.indexwerk.engine.definition.DayRule;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.methods.basket.Adjusting;
import org.indexwerk.engine.methods.basket.Basket;
import org.indexwerk.engine.methods.basket.Caps;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.YamlNode;
import org.jspecify.annotations.Nullable;

/** The {@code basket} part of a definition. */
final class BasketFormat extends MethodFormat<Basket> {
    private static final String DAY = "a day such as 'third friday', 'last business day' or '5th last business day'";

    private enum Formula {
        UNITS,
        DIVISOR
    }

    private enum Fixing {
        ADJUSTMENT,
        SELECTION
    }

    private enum Leavers {
        FREEZE,
        REMOVE
    }

    private enum Capping {
        UCITS
    }

    BasketFormat() {
        super(Basket.class, "basket", "Basket", Shown.MEMBERS);
    }

    @Override
    Setting settings() {
        return Setting.optional(key(), "A sum of units of its members.", BasketSettings.ALL);
    }

    @Override
    public @Nullable Basket read(Section basket) {
        if (basket.has("weights") && basket.has("weighting")) {
            basket.error(
                    "weighting", "weighting applies to a selection, and this basket has fixed weights. Remove it.");
        }
        boolean fromFile = basket.node("weights") instanceof YamlNode.Scalar word
                && word.text().equalsIgnoreCase("file");
        Basket.Members members = fromFile
                ? basket.checked(() -> new Basket.FromFile(basket.mainId()))
                : basket.has("weights") ? weights(basket.section("weights")) : SelectionReader.read(basket);
        Double maxWeight = basket.fraction("maxWeight");
        ReturnType returns = CommonSettings.returns(basket);
        Section reviews = basket.part("review");
        ReviewRule review = reviews == null ? null : review(reviews, fromFile);
        boolean hasDivisor = basket.choice("formula", Formula.values(), "units", "divisor") == Formula.DIVISOR;
        Caps caps = caps(basket);
        Adjusting adjusting = adjusting(basket, reviews, hasDivisor, fromFile);
        RateSource rate = CommonSettings.rate(basket);
        return members == null || caps == null || adjusting == null
                ? null
                : basket.checked(
                        () -> new Basket(members, returns, maxWeight, review, caps, adjusting, hasDivisor, rate));
    }

    private static @Nullable Caps caps(Section basket) {
        Map<String, Double> groups = SelectionReader.byGrouping(basket.section("maxGroupWeight"), Section::fraction);
        if (groups.size() > 1) {
            basket.error(
                    "maxGroupWeight",
                    "maxGroupWeight caps one kind of group, since two would each undo the other. Keep one, and limit the other with maxPerGroup.");
        }
        String grouping = groups.keySet().stream().findFirst().orElse(null);
        boolean ucits = basket.choice("capping", Capping.values(), "ucits") != null;
        return basket.checked(() -> new Caps(grouping, groups.getOrDefault(grouping, 1.0), ucits));
    }

    private static @Nullable Adjusting adjusting(
            Section basket, @Nullable Section review, boolean hasDivisor, boolean fromFile) {
        Fixing fixing = review == null ? null : review.choice("fixing", Fixing.values(), "adjustment", "selection");
        int days = requireNonNullElse(review == null ? null : review.whole("days"), 1);
        Leavers leavers = basket.choice("leavers", Leavers.values(), "freeze", "remove");
        double cost = requireNonNullElse(basket.fraction("transactionCost"), 0.0);
        return basket.checked(() -> new Adjusting(
                fixing == null ? hasDivisor && !fromFile : fixing == Fixing.SELECTION,
                days,
                cost,
                leavers == null ? hasDivisor : leavers == Leavers.REMOVE));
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

    private @Nullable ReviewRule review(Section review, boolean fromFile) {
        if (fromFile) {
            List.of("months", "adjustment", "selection", "skipHalfDays", "fixing")
                    .forEach(key -> review.refuse(key, "The dates of the weights file are the adjustment days"));
            return null;
        }
        review.require("months", "adjustment");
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
        return BasketWords.of(basket, index);
    }

    @Override
    public List<Fact> figures(Map<String, Double> parameters) {
        return parameters.containsKey("divisor")
                ? List.of(new Fact("Divisor", Words.number(parameters.get("divisor"))))
                : List.of();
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
            """, "divisor", """
                basket:
                  formula: divisor                # a dividend is reinvested across the index
                  selection:
                    rankBy: freeFloatMarketCap    # or marketCap, price, return(60), volatility(60), a field in data/
                    count: 2
                    buffer: {enter: 1, stay: 3}   # a member stays down to rank 3
                    # where: {rating: {in: [A, B]}}
                    # maxPerGroup: {sector: 3}
                  weighting: freeFloatMarketCap   # needs shares and free_float in shares.csv
                  maxWeight: 60%
                  # maxGroupWeight: {sector: 30%}
                  returns: price
                  review: {months: [3, 6, 9, 12], selection: first friday, adjustment: third friday}
                # variants:                       # further indices on the same members
                #   - {id: MYINDEX-TR, returns: gross}
                """, "weightsFile", """
                basket:
                  weights: file                   # weights/ID.csv: date, instrument and weight, in percent
                  returns: gross
                  rate: {id: CASH, lag: 1}        # what the instrument CASH earns
                  transactionCost: 0.05%
                  review: {days: 1}               # the closes that an adjustment takes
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
