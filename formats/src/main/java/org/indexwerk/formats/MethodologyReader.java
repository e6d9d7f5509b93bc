package org.indexwerk.formats;

import static java.util.Objects.requireNonNullElse;

import java.time.Month;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.indexwerk.engine.definition.Basket;
import org.indexwerk.engine.definition.DayRule;
import org.indexwerk.engine.definition.Factor;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.definition.SelectionRule;
import org.indexwerk.engine.definition.VolatilityTarget;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlNode;
import org.jspecify.annotations.Nullable;

/** Reads the {@code factor}, {@code basket} or {@code volatilityTarget} part of one definition. */
final class MethodologyReader {
    private static final String DAY = "a day such as 'third friday', 'last business day' or '5th last business day'";
    private static final String COUNTRY = "countries by their two letters, such as [DE, US]";

    private final Report report;
    private final List<YamlNode.Scalar> references = new ArrayList<>();

    MethodologyReader(Report report) {
        this.report = report;
    }

    List<YamlNode.Scalar> references() {
        return references;
    }

    @Nullable
    Methodology read(Section root) {
        root.requireOneOf("factor", "basket", "volatilityTarget");
        Section factor = DefinitionKeys.part(root, "factor");
        Section basket = DefinitionKeys.part(root, "basket");
        Section target = DefinitionKeys.part(root, "volatilityTarget");
        if (factor != null) {
            return factor(factor);
        }
        if (basket != null) {
            return basket(basket);
        }
        return target == null ? null : volatilityTarget(target);
    }

    private @Nullable Factor factor(Section factor) {
        factor.requireOneOf("underlying", "futures");
        factor.require("leverage");
        String single = reference(factor, "underlying");
        Factor.Underlying underlying =
                single != null ? new Factor.Single(single) : futures(DefinitionKeys.part(factor, "factor.futures"));
        Double leverage = factor.number("leverage");
        Double resetLevel = factor.fraction("resetLevel");
        RateSource rate = rate(DefinitionKeys.part(factor, "factor.rate"));
        double borrowFee = requireNonNullElse(factor.fraction("borrowFee"), 0.0);
        double quantoFee = requireNonNullElse(factor.fraction("quantoFee"), 0.0);
        Factor.QuantoAccrual stated =
                factor.choice("quantoAccrual", Factor.QuantoAccrual.values(), "cumulative", "daily");
        // A fee of 0% still says that the index is a quanto, and accrues alike either way.
        Factor.QuantoAccrual accrual =
                stated == null && factor.has("quantoFee") && quantoFee == 0 ? Factor.QuantoAccrual.DAILY : stated;
        ReturnType returns = returns(factor);
        if (underlying == null || leverage == null) {
            return null;
        }
        return factor.checked(
                () -> new Factor(underlying, leverage, resetLevel, rate, borrowFee, quantoFee, accrual, returns));
    }

    private Factor.@Nullable Futures futures(@Nullable Section futures) {
        if (futures == null) {
            return null;
        }
        futures.require("root", "rollDaysBefore");
        String root = reference(futures, "root");
        Integer days = futures.whole("rollDaysBefore");
        return root == null || days == null ? null : futures.checked(() -> new Factor.Futures(root, days));
    }

    private @Nullable RateSource rate(@Nullable Section rate) {
        if (rate == null) {
            return null;
        }
        rate.require("id");
        String id = reference(rate, "id");
        int lag = requireNonNullElse(rate.whole("lag"), 0);
        return id == null ? null : rate.checked(() -> new RateSource(id, lag));
    }

    private @Nullable Basket basket(Section basket) {
        basket.requireOneOf("weights", "selection");
        if (basket.has("weights") && basket.has("weighting")) {
            basket.error(
                    "weighting", "weighting applies to a selection, and this basket has fixed weights. Remove it.");
        }
        Basket.Weighting weighting = basket.choice("weighting", Basket.Weighting.values(), "equal", "marketCap");
        SelectionRule rule = selection(DefinitionKeys.part(basket, "basket.selection"));
        Basket.Members members = rule == null
                ? weights(basket.section("weights"))
                : new Basket.Selected(rule, requireNonNullElse(weighting, Basket.Weighting.EQUAL));
        Double maxWeight = basket.fraction("maxWeight");
        ReturnType returns = returns(basket);
        ReviewRule review = review(DefinitionKeys.part(basket, "basket.review"));
        return members == null ? null : basket.checked(() -> new Basket(members, returns, maxWeight, review));
    }

    private Basket.@Nullable Fixed weights(@Nullable Section members) {
        if (members == null) {
            return null;
        }
        int errorsBefore = report.errorCount();
        Map<String, Double> weights = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (YamlNode.Pair member : members.pairs()) {
            String id = member.key().text();
            String fault = Codes.faultOfId(id);
            if (fault != null || !seen.add(Words.upper(id))) {
                members.error(
                        id,
                        requireNonNullElse(
                                fault, id + " is listed twice: ids ignore letter case. Remove one of them."));
            }
            references.add(member.key());
            weights.put(id, requireNonNullElse(members.fraction(id), 0.0));
        }
        return report.errorCount() > errorsBefore ? null : members.checked(() -> new Basket.Fixed(weights));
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
        int errorsBefore = report.errorCount();
        review.require("months", "adjustment");
        boolean all = review.node("months") instanceof YamlNode.Scalar word
                && word.text().equalsIgnoreCase("all");
        Set<Month> months = all
                ? EnumSet.allOf(Month.class)
                : Set.copyOf(review.values("months", "'all', or a list of months from 1 to 12", Scalars::month));
        DayRule adjustment = review.value("adjustment", DAY, Scalars::dayRule);
        DayRule selection = review.value("selection", DAY + ", or '2 business days before'", Scalars::dayRule);
        boolean skipHalfDays = requireNonNullElse(review.value("skipHalfDays", "true or false", Scalars::truth), false);
        if (adjustment == null || !review.has("months") || report.errorCount() > errorsBefore) {
            return null;
        }
        return review.checked(() -> new ReviewRule(months, adjustment, selection, skipHalfDays));
    }

    private @Nullable VolatilityTarget volatilityTarget(Section part) {
        part.require("underlying", "target", "windows", "variance", "lag");
        String underlying = reference(part, "underlying");
        Double target = part.fraction("target");
        List<Integer> windows = part.values("windows", "a list of day counts, such as [20, 60]", Scalars::whole);
        double annualisation = requireNonNullElse(part.number("annualisation"), 252.0);
        VolatilityTarget.Variance variance =
                part.choice("variance", VolatilityTarget.Variance.values(), "guideline", "sample");
        Integer lag = part.whole("lag");
        double tolerance = requireNonNullElse(part.fraction("tolerance"), 0.0);
        double maxWeight = requireNonNullElse(part.fraction("maxWeight"), 1.0);
        Integer weightDecimals = part.whole("weightDecimals");
        RateSource rate = rate(DefinitionKeys.part(part, "volatilityTarget.rate"));
        double annualFee = requireNonNullElse(part.fraction("annualFee"), 0.0);
        double executionFee = requireNonNullElse(part.fraction("executionFee"), 0.0);
        if (underlying == null || target == null || !part.has("windows") || variance == null || lag == null) {
            return null;
        }
        return part.checked(() -> new VolatilityTarget(
                underlying,
                target,
                windows,
                annualisation,
                variance,
                lag,
                tolerance,
                maxWeight,
                weightDecimals,
                rate,
                annualFee,
                executionFee));
    }

    private static ReturnType returns(Section part) {
        return requireNonNullElse(part.choice("returns", ReturnType.values(), "price", "net", "gross"), ReturnType.NET);
    }

    private @Nullable String reference(Section part, String key) {
        String id = part.value(key, "an id", Scalars::id);
        if (id != null && part.node(key) instanceof YamlNode.Scalar scalar) {
            references.add(scalar);
        }
        return id;
    }
}
