package org.indexwerk.formats.methods;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.methods.volatility.VolatilityTarget;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;
import org.jspecify.annotations.Nullable;

/** The {@code volatilityTarget} part of a definition. */
final class VolatilityFormat extends MethodFormat<VolatilityTarget> {

    VolatilityFormat() {
        super(VolatilityTarget.class, "volatilityTarget", "Volatility target", Shown.EXPOSURE);
    }

    @Override
    Setting settings() {
        return Setting.optional(
                key(),
                "A mix of one underlying and cash that aims at a volatility.",
                Shape.group(
                                CommonSettings.PLAIN_UNDERLYING,
                                Setting.required("target", "The volatility aimed at, a year.", Shape.PERCENT),
                                Setting.optional(
                                        "ewma",
                                        "In place of windows and variance: exponentially weighted variances. The highest counts.",
                                        Shape.group(
                                                Setting.required(
                                                        "decays",
                                                        "How much of the day before's variance stays, such as [94%, 97%].",
                                                        Shape.listOf(Shape.PERCENT)),
                                                Setting.required(
                                                        "seed",
                                                        "The days whose mean squared return starts them.",
                                                        Shape.whole(1, 2600)))),
                                Setting.optional(
                                        "windows",
                                        "Lengths in days. The highest of their volatilities counts.",
                                        Shape.listOf(Shape.whole(2, 2600))),
                                Setting.optional(
                                        "annualisation",
                                        "Days a year. Default: 252.",
                                        Shape.NUMBER.with("exclusiveMinimum", 0)),
                                Setting.optional(
                                        "variance",
                                        "Needed with windows. guideline is n/(n-1) * s - m^2, and sample is n/(n-1) * (s - m^2).",
                                        Shape.choice("guideline", "sample")),
                                Setting.required(
                                        "lag",
                                        "Days from a volatility to the weight that follows from it.",
                                        Shape.whole(0, 260)),
                                Setting.optional(
                                        "tolerance",
                                        "How far the weight may be from its target. Default: 0%.",
                                        Shape.PERCENT),
                                Setting.optional(
                                        "maxWeight",
                                        "The cap on the underlying's weight. Default: 100%.",
                                        Shape.PERCENT),
                                Setting.optional(
                                        "weightDecimals",
                                        "The places to which the weight is rounded. Default: none.",
                                        Shape.whole(0, 12)),
                                CommonSettings.optionalRate("What the cash earns."),
                                Setting.optional(
                                        "returns",
                                        "excess finances the whole position at the rate. Default: total.",
                                        Shape.choice("total", "excess")),
                                Setting.optional("annualFee", "Default: 0%.", Shape.PERCENT),
                                Setting.optional(
                                        "executionFee", "On each change of the weight. Default: 0%.", Shape.PERCENT))
                        .exactlyOneOf("windows", "ewma")
                        .with("dependencies", Map.of("windows", List.of("variance"))));
    }

    private enum Returns {
        TOTAL,
        EXCESS
    }

    private static VolatilityTarget.@Nullable Ewma ewma(@Nullable Section ewma) {
        if (ewma == null) {
            return null;
        }
        List<Double> decays = ewma.values("decays", "a list of percentages, such as [94%, 97%]", Scalars::fraction);
        Integer seed = ewma.whole("seed");
        return seed == null || ewma.hasErrors() ? null : ewma.checked(() -> new VolatilityTarget.Ewma(decays, seed));
    }

    @Override
    public @Nullable VolatilityTarget read(Section part) {
        String underlying = part.reference("underlying");
        Double target = part.fraction("target");
        List<Integer> windows = part.values("windows", "a list of day counts, such as [20, 60]", Scalars::whole);
        double annualisation = requireNonNullElse(part.number("annualisation"), 252.0);
        VolatilityTarget.Variance variance =
                part.choice("variance", VolatilityTarget.Variance.values(), "guideline", "sample");
        Integer lag = part.whole("lag");
        double tolerance = requireNonNullElse(part.fraction("tolerance"), 0.0);
        double maxWeight = requireNonNullElse(part.fraction("maxWeight"), 1.0);
        Integer weightDecimals = part.whole("weightDecimals");
        RateSource rate = CommonSettings.rate(part);
        double annualFee = requireNonNullElse(part.fraction("annualFee"), 0.0);
        double executionFee = requireNonNullElse(part.fraction("executionFee"), 0.0);
        boolean financed = part.choice("returns", Returns.values(), "total", "excess") == Returns.EXCESS;
        VolatilityTarget.Ewma ewma = ewma(part.part("ewma"));
        if (!part.has("ewma")) {
            part.require("variance");
        } else if (part.has("variance")) {
            part.error("variance", "variance belongs to windows, and this index has ewma. Remove it.");
        }
        if (underlying == null
                || target == null
                || (ewma == null && (!part.has("windows") || variance == null))
                || lag == null) {
            return null;
        }
        return part.checked(() -> new VolatilityTarget(
                underlying,
                target,
                windows,
                annualisation,
                requireNonNullElse(variance, VolatilityTarget.Variance.SAMPLE),
                lag,
                tolerance,
                maxWeight,
                weightDecimals,
                rate,
                annualFee,
                executionFee,
                ewma,
                financed));
    }

    @Override
    List<String> sentences(VolatilityTarget target, IndexDefinition index) {
        List<String> said = new ArrayList<>();
        said.add("The index mixes " + target.underlying() + " with cash, aiming at a volatility of "
                + Numbers.percent(target.target()) + " a year. Its exposure is at most "
                + Numbers.percent(target.maxWeight()) + ".");
        VolatilityTarget.Ewma ewma = target.ewma();
        said.add(
                ewma != null
                        ? "Volatility is weighted exponentially, with a decay of "
                                + Words.list(ewma.decays().stream()
                                        .map(Numbers::percent)
                                        .toList()) + (ewma.decays().size() > 1 ? ", of which the highest counts" : "")
                                + ", and " + Numbers.text(target.annualisation()) + " days a year."
                        : "Volatility is measured over "
                                + Words.list(target.windows().stream()
                                        .map(String::valueOf)
                                        .toList()) + " days"
                                + (target.windows().size() > 1 ? ", of which the highest counts" : "") + ", with the "
                                + target.variance().name().toLowerCase(Locale.ROOT) + " variance and "
                                + Numbers.text(target.annualisation()) + " days a year.");
        said.add("The exposure follows with a lag of " + Words.count(target.lag(), "day", "days")
                + ", once it is more than " + Numbers.percent(target.tolerance()) + " off its target"
                + (target.weightDecimals() == null
                        ? "."
                        : ", and is rounded to " + target.weightDecimals() + " decimals."));
        said.add(
                target.rate() == null
                        ? "Cash earns no interest."
                        : (target.financed() ? "It is an excess return: the position is financed at " : "Cash earns ")
                                + CommonSettings.words(target.rate()) + ".");
        said.add("The fees are " + Numbers.percent(target.annualFee()) + " a year, and "
                + Numbers.percent(target.executionFee()) + " of each change in exposure.");
        return said;
    }

    @Override
    public Map<String, String> starters() {
        return Map.of(key(), """
            volatilityTarget:
              underlying: AAA            # needs closes from the longest window before the start date, and no corporate actions
              target: 10%                # the volatility aimed at, a year
              windows: [20, 60]          # in days; the highest of their volatilities counts
              variance: sample           # the textbook form; or guideline
              lag: 2                     # days from a volatility to the weight that follows from it
              tolerance: 5%              # the weight stays until it is that far from its target
              maxWeight: 100%
              rate: {id: CASH, lag: 1}   # what the cash earns: a file in rates/, in percent a year
              # ewma: {decays: [94%, 97%], seed: 60}   # in place of windows and variance
                  # returns: excess               # finances the whole position at the rate
                  # annualisation: 252
              # weightDecimals: 6
              # annualFee: 0%
              # executionFee: 0%
            """);
    }
}
