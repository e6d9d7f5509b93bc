package org.indexwerk.formats.methods;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.fx.MinorUnits;
import org.indexwerk.engine.methods.hedge.Hedged;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlNode;
import org.jspecify.annotations.Nullable;

/** The {@code hedged} part of a definition. */
final class HedgedFormat extends MethodFormat<Hedged> {
    HedgedFormat() {
        super(Hedged.class, "hedged", "Currency-hedged", Shown.NOTHING);
    }

    @Override
    Setting settings() {
        return Setting.optional(
                key(),
                "An underlying whose foreign currencies are sold one month forward.",
                Shape.group(
                        CommonSettings.PLAIN_UNDERLYING,
                        Setting.optional(
                                "currencies",
                                "The weight of each foreign currency. Default: those of the underlying basket's holdings.",
                                Shape.mapOf(Shape.PERCENT)),
                        Setting.optional("ratio", "How much of them is hedged. Default: 100%.", Shape.PERCENT),
                        Setting.optional(
                                "lag",
                                "The calculation days by which the amounts are fixed before a month's end. Default: 1.",
                                Shape.whole(0, 10))));
    }

    @Override
    public @Nullable Hedged read(Section part) {
        String underlying = part.reference("underlying");
        Map<String, Double> currencies = new HashMap<>();
        Section weights = part.section("currencies");
        if (weights != null) {
            for (YamlNode.Pair pair : weights.pairs()) {
                String key = pair.key().text();
                String currency = Codes.currency(key);
                if (currency == null
                        || currencies.put(MinorUnits.major(currency), requireNonNullElse(weights.fraction(key), 0.0))
                                != null) {
                    weights.error(
                            key,
                            Words.quote(key)
                                    + " is no currency, or is listed twice. Write each once, as in {USD: 70%}.");
                }
            }
        }
        double ratio = requireNonNullElse(part.fraction("ratio"), 1.0);
        int lag = requireNonNullElse(part.whole("lag"), 1);
        return underlying == null || part.hasErrors()
                ? null
                : part.checked(() -> new Hedged(underlying, currencies, ratio, lag));
    }

    @Override
    List<String> sentences(Hedged rules, IndexDefinition index) {
        String currencies = rules.currencies().isEmpty()
                ? "the foreign currencies of its holdings"
                : rules.currencies().entrySet().stream()
                        .map(each -> each.getKey() + " (" + Numbers.percent(each.getValue()) + ")")
                        .collect(Collectors.joining(", "));
        return List.of(
                "The index follows " + rules.underlying() + ", and hedges "
                        + (rules.ratio() == 1 ? "" : Numbers.percent(rules.ratio()) + " of ") + currencies + " into "
                        + index.currency() + ".",
                "At each month's last close it sells them one month forward. The amounts stay the same through the month, so gains and losses since then are not hedged.");
    }

    @Override
    public List<Fact> figures(Map<String, Double> parameters) {
        return !parameters.containsKey(Hedged.HEDGE_RETURN)
                ? List.of()
                : List.of(
                        new Fact(
                                "Underlying, since the last hedge",
                                Figure.change(OptionalDouble.of(parameters.getOrDefault(Hedged.UNDERLYING_RETURN, 0.0)))
                                        .text()),
                        new Fact(
                                "Hedge, since then",
                                Figure.change(OptionalDouble.of(parameters.get(Hedged.HEDGE_RETURN)))
                                        .text()),
                        new Fact(
                                "All hedges since the start",
                                Numbers.decimal(parameters.getOrDefault(Hedged.HEDGE_POINTS, 0.0), 2) + " points"));
    }

    @Override
    public Map<String, String> starters() {
        return Map.of(key(), """
                hedged:
                  underlying: AAA                 # usually a basket, in the index's own currency
                  currencies: {USD: 70%}          # without it, those of that basket's holdings; each needs fx/ and forwards/
                  ratio: 100%
                  lag: 1                          # the amounts are fixed so many days before the month's end
                """);
    }
}
