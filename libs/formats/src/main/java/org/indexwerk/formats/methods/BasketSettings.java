package org.indexwerk.formats.methods;

import static org.indexwerk.formats.settings.Setting.optional;
import static org.indexwerk.formats.settings.Setting.required;

import java.util.List;
import java.util.Map;
import org.indexwerk.formats.settings.Shape;

/** The keys under {@code basket}. */
final class BasketSettings {
    private static final String MEASURES =
            "marketCap, freeFloatMarketCap, tradedValue, price, return(N), volatility(N) or the name of a field";
    private static final Shape BOUND = Shape.anyOf(Shape.NUMBER, Shape.PERCENT);
    private static final Shape RANK = Shape.whole(0, Integer.MAX_VALUE);

    static final Shape FILTER = Shape.group(
            optional("min", "The least that passes.", BOUND),
            optional("max", "The most that passes.", BOUND),
            optional("in", "The values of a field that pass.", Shape.listOf(Shape.ID)));

    private static final Shape SELECTION = Shape.group(
            optional("listedIn", "Countries of listing, by their two letters.", Shape.listOf(Shape.COUNTRY)),
            optional("notDomiciledIn", "Countries of domicile that are barred.", Shape.listOf(Shape.COUNTRY)),
            optional("sectors", "As in instruments.csv.", Shape.listOf(Shape.ID)),
            optional("minMarketCap", "In the index's currency.", Shape.NUMBER.with("minimum", 0)),
            optional(
                    "minTradedValue",
                    "The average of a session, in the index's currency.",
                    Shape.NUMBER.with("minimum", 0)),
            optional(
                    "tradedValueMonths",
                    "The months over which traded value is averaged. Default: 3.",
                    Shape.whole(1, 120)),
            optional("where", "Further tests, by measure: " + MEASURES + ".", Shape.mapOf(FILTER)),
            optional("rankBy", MEASURES + ". Default: marketCap.", Shape.TEXT),
            optional("order", "Which come first. Default: highest.", Shape.choice("highest", "lowest")),
            optional("count", "How many are chosen. Default: all.", Shape.whole(1, Integer.MAX_VALUE)),
            optional(
                    "buffer",
                    "Keeps members whose rank has fallen a little.",
                    Shape.group(
                            required("enter", "The rank up to which any stock is chosen.", RANK),
                            required("stay", "The rank up to which a member comes next.", RANK))),
            optional(
                    "maxPerGroup",
                    "The most members of one sector, country, currency or value of a field.",
                    Shape.mapOf(Shape.whole(1, Integer.MAX_VALUE))));

    private static final Shape REVIEW = Shape.group(
                    optional(
                            "months",
                            "all, or a list of months from 1 to 12. Needed unless the weights come from a file.",
                            Shape.anyOf(Shape.choice("all"), Shape.listOf(Shape.MONTH))),
                    optional(
                            "adjustment",
                            "The scheduled adjustment day, such as third friday or 5th last business day. Needed with months.",
                            Shape.DAY_OF_MONTH),
                    optional(
                            "selection",
                            "The selection day. Default: the scheduled adjustment day.",
                            Shape.anyOf(Shape.DAY_OF_MONTH, Shape.matching("\\d+ business days? before"))),
                    optional(
                            "skipHalfDays",
                            "Whether an adjustment waits for a full session. Default: false.",
                            Shape.TRUTH),
                    optional(
                            "fixing",
                            "The day at whose prices the target weights hold. Default: adjustment, or selection with a divisor.",
                            Shape.choice("adjustment", "selection")),
                    optional("days", "The closes that an adjustment takes. Default: 1.", Shape.whole(1, 60)))
            .with("dependencies", Map.of("months", List.of("adjustment"), "adjustment", List.of("months")));

    static final Shape ALL = Shape.group(
                    optional(
                            "weights",
                            "Fixed members by id, whose weights sum to 100%. Or file, for weights/ID.csv.",
                            Shape.anyOf(Shape.mapOf(Shape.PERCENT), Shape.choice("file"))),
                    optional("members", "In place of weights: a fixed list, with a weighting.", Shape.listOf(Shape.ID)),
                    optional("selection", "In place of weights: how the members are chosen.", SELECTION),
                    optional(
                            "weighting",
                            "How members or a selection share the basket: equal (the default), " + MEASURES + ".",
                            Shape.anyOf(
                                    Shape.TEXT,
                                    Shape.group(
                                                    optional(
                                                            "inverse",
                                                            "In proportion to 1 over this measure.",
                                                            Shape.TEXT),
                                                    optional(
                                                            "byRank",
                                                            "The weight of each rank.",
                                                            Shape.listOf(Shape.PERCENT)))
                                            .exactlyOneOf("inverse", "byRank"))),
                    optional("maxWeight", "The cap on one member's weight.", Shape.PERCENT),
                    optional(
                            "maxGroupWeight",
                            "The cap on one sector, country, currency or value of a field.",
                            Shape.mapOf(Shape.PERCENT).with("maxProperties", 1)),
                    optional(
                            "capping",
                            "ucits keeps each weight to 10%, and those above 5% to 40% together.",
                            Shape.choice("ucits")),
                    CommonSettings.RETURNS,
                    optional("review", "When and how the basket is adjusted. Default: never.", REVIEW),
                    optional(
                            "formula",
                            "divisor spreads a corporate action over the whole index. Default: units.",
                            Shape.choice("units", "divisor")),
                    optional(
                            "leavers",
                            "What becomes of a member that merges or is delisted. Default: freeze, or remove with a divisor.",
                            Shape.choice("freeze", "remove")),
                    optional("transactionCost", "On each change of a weight. Default: 0%.", Shape.PERCENT),
                    CommonSettings.optionalRate("What the instrument CASH earns."))
            .exactlyOneOf("weights", "members", "selection")
            .with("not", Map.of("required", List.of("weights", "weighting")));

    private BasketSettings() {}
}
