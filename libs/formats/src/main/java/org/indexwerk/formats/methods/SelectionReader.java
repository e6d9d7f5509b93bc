package org.indexwerk.formats.methods;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.indexwerk.engine.methods.basket.Basket;
import org.indexwerk.engine.methods.basket.Filter;
import org.indexwerk.engine.methods.basket.Measure;
import org.indexwerk.engine.methods.basket.Ranking;
import org.indexwerk.engine.methods.basket.SelectionRule;
import org.indexwerk.engine.methods.basket.Weighting;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlNode;
import org.jspecify.annotations.Nullable;

/** Reads how a basket's members are chosen and weighted. */
final class SelectionReader {
    private static final String COUNTRY = "countries by their two letters, such as [DE, US]";
    private static final String MEASURE =
            "marketCap, freeFloatMarketCap, tradedValue, price, return(60), volatility(60), or the name of a field in data/";
    private static final Pattern OVER_DAYS = Pattern.compile("(?i)(return|volatility) ?\\( ?(\\d{1,5}) ?\\)");
    private static final Map<String, Measure> BUILT_IN = Map.of(
            "marketcap",
            Measure.MARKET_CAP,
            "freefloatmarketcap",
            Measure.FREE_FLOAT_MARKET_CAP,
            "tradedvalue",
            Measure.TRADED_VALUE,
            "price",
            Measure.PRICE);

    private enum Order {
        HIGHEST,
        LOWEST
    }

    private SelectionReader() {}

    static Basket.@Nullable Selected read(Section basket) {
        Weighting weighting = weighting(basket);
        SelectionRule rule = basket.has("members") ? members(basket) : selection(basket.part("selection"), weighting);
        return rule == null ? null : basket.checked(() -> new Basket.Selected(rule, weighting));
    }

    private static @Nullable SelectionRule members(Section basket) {
        List<String> ids = basket.references("members");
        if (ids.stream().map(Words::upper).distinct().count() < ids.size()) {
            basket.error("members", "A member is listed twice: ids ignore letter case. Remove one of them.");
        }
        return basket.checked(() -> SelectionRule.of(Set.copyOf(ids)));
    }

    private static Weighting weighting(Section basket) {
        Section form = basket.node("weighting") instanceof YamlNode.Mapping ? basket.part("weighting") : null;
        if (form == null) {
            Weighting plain = basket.value(
                    "weighting",
                    "equal, " + MEASURE,
                    text -> Words.key(text).equals("equal")
                            ? Weighting.EQUAL
                            : Optional.ofNullable(measure(text))
                                    .map(Weighting::by)
                                    .orElse(null));
            return requireNonNullElse(plain, Weighting.EQUAL);
        }
        Measure inverse = form.value("inverse", MEASURE, SelectionReader::measure);
        List<Double> byRank =
                form.values("byRank", "a list of percentages, such as [50%, 25%, 25%]", Scalars::fraction);
        return form.hasErrors()
                ? Weighting.EQUAL
                : requireNonNullElse(
                        form.checked(() -> new Weighting(inverse, inverse != null, byRank)), Weighting.EQUAL);
    }

    private static @Nullable Measure measure(String text) {
        Matcher overDays = OVER_DAYS.matcher(text);
        if (overDays.matches()) {
            return new Measure(
                    overDays.group(1).equalsIgnoreCase("return") ? Measure.Kind.RETURN : Measure.Kind.VOLATILITY,
                    Integer.parseInt(overDays.group(2)),
                    "");
        }
        Measure builtIn = BUILT_IN.get(Words.key(text));
        if (builtIn != null) {
            return builtIn;
        }
        // A slip in a known word would otherwise pass for a field that nobody has sent.
        boolean misspelt = Stream.concat(BUILT_IN.keySet().stream(), Stream.of("equal"))
                .anyMatch(known -> Words.distance(Words.key(text), known) <= (known.length() > 5 ? 2 : 1));
        return misspelt
                ? null
                : Optional.ofNullable(Scalars.field(text)).map(Measure::ofField).orElse(null);
    }

    private static @Nullable SelectionRule selection(@Nullable Section selection, Weighting weighting) {
        if (selection == null) {
            return null;
        }
        Set<String> listedIn = Set.copyOf(selection.values("listedIn", COUNTRY, Codes::country));
        Set<String> notDomiciledIn = Set.copyOf(selection.values("notDomiciledIn", COUNTRY, Codes::country));
        Set<String> sectors = Set.copyOf(selection.<String>values("sectors", "a list of sectors", text -> text));
        double minMarketCap = requireNonNullElse(selection.number("minMarketCap"), 0.0);
        double minTradedValue = requireNonNullElse(selection.number("minTradedValue"), 0.0);
        int months = requireNonNullElse(selection.whole("tradedValueMonths"), 3);
        Integer count = selection.has("count") || weighting.byRank().isEmpty()
                ? selection.whole("count")
                : Integer.valueOf(weighting.byRank().size());
        List<Filter> filters = filters(selection.section("where"));
        Ranking ranking = ranking(selection);
        return selection.checked(() -> new SelectionRule(
                listedIn,
                notDomiciledIn,
                sectors,
                minMarketCap,
                minTradedValue,
                months,
                count,
                filters,
                ranking,
                Set.of()));
    }

    private static List<Filter> filters(@Nullable Section where) {
        List<Filter> filters = new ArrayList<>();
        if (where == null) {
            return filters;
        }
        for (YamlNode.Pair pair : where.pairs()) {
            String key = pair.key().text();
            Measure measure = where.checked(() -> measure(key));
            Section test = where.section(key);
            if (measure == null) {
                where.error(key, Words.quote(key) + " is no measure. Write " + MEASURE + ".");
            } else if (test != null) {
                test.shapedAs(BasketSettings.FILTER);
                Double min = bound(test, "min", measure);
                Double max = bound(test, "max", measure);
                List<String> oneOf = test.<String>values(
                        "in",
                        "a list of values, such as [A, B]",
                        text -> text.matches("-?\\d{1,15}\\.\\d{1,15}")
                                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                                : text);
                Optional.ofNullable(test.hasErrors() ? null : test.checked(() -> new Filter(measure, min, max, oneOf)))
                        .ifPresent(filters::add);
            }
        }
        return filters;
    }

    /** A return and a volatility are fractions, and need their % sign. A field has the unit of its file, where 2% is 2. */
    private static @Nullable Double bound(Section test, String key, Measure measure) {
        if (measure.days() > 0) {
            return test.value(
                    key,
                    "it with a % sign, such as 20%",
                    text -> text.equals("0") ? Double.valueOf(0) : Scalars.fraction(text));
        }
        return test.value(
                key,
                "a number",
                text -> Scalars.number(measure.kind() == Measure.Kind.FIELD ? text.replaceFirst(" ?%$", "") : text));
    }

    private static Ranking ranking(Section selection) {
        Measure by =
                requireNonNullElse(selection.value("rankBy", MEASURE, SelectionReader::measure), Measure.MARKET_CAP);
        boolean lowestFirst = selection.choice("order", Order.values(), "highest", "lowest") == Order.LOWEST;
        Section ranks = selection.part("buffer");
        Integer enter = ranks == null ? null : ranks.whole("enter");
        Integer stay = ranks == null ? null : ranks.whole("stay");
        Map<String, Integer> maxPerGroup = byGrouping(selection.section("maxPerGroup"), Section::whole);
        return requireNonNullElse(
                selection.checked(() -> new Ranking(
                        by,
                        lowestFirst,
                        enter == null || stay == null ? null : new Ranking.Buffer(enter, stay),
                        maxPerGroup)),
                Ranking.LARGEST);
    }

    /** Values under {@code sector}, {@code country}, {@code currency} or the names of fields. */
    static <T> Map<String, T> byGrouping(@Nullable Section groups, BiFunction<Section, String, @Nullable T> read) {
        Map<String, T> values = new HashMap<>();
        if (groups == null) {
            return values;
        }
        for (YamlNode.Pair pair : groups.pairs()) {
            String key = pair.key().text();
            String name = Scalars.field(key);
            T value = read.apply(groups, key);
            if (name == null) {
                groups.error(
                        key,
                        Words.quote(key)
                                + " groups nothing. Write sector, country, currency, or the name of a field in data/.");
            } else if (value != null) {
                values.put(name, value);
            }
        }
        return values;
    }
}
