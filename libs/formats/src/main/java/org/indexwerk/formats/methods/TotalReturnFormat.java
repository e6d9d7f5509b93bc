package org.indexwerk.formats.methods;

import java.util.List;
import java.util.Map;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.methods.totalreturn.TotalReturn;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;
import org.jspecify.annotations.Nullable;

/** The {@code totalReturn} part of a definition. */
final class TotalReturnFormat extends MethodFormat<TotalReturn> {
    TotalReturnFormat() {
        super(TotalReturn.class, "totalReturn", "Total return", Shown.NOTHING);
    }

    @Override
    Setting settings() {
        return Setting.optional(
                key(),
                "An underlying that needs no cash, plus the interest on that cash.",
                Shape.group(
                        CommonSettings.PLAIN_UNDERLYING,
                        CommonSettings.requiredRate("The interest that is added."),
                        Setting.optional(
                                "billDays",
                                "For a bill's discount rate: the days that the bill runs, such as 91. Default: a plain rate.",
                                Shape.whole(1, 366))));
    }

    @Override
    public @Nullable TotalReturn read(Section part) {
        String underlying = part.reference("underlying");
        RateSource rate = CommonSettings.rate(part);
        Integer billDays = part.whole("billDays");
        return underlying == null || rate == null
                ? null
                : part.checked(() -> new TotalReturn(underlying, rate, billDays));
    }

    @Override
    List<String> sentences(TotalReturn rules, IndexDefinition index) {
        return List.of(
                "The index follows " + rules.underlying() + ", plus interest at " + CommonSettings.words(rules.rate())
                        + (rules.billDays() == null
                                ? "."
                                : ", as the discount rate of a bill of " + rules.billDays() + " days."));
    }

    @Override
    public Map<String, String> starters() {
        return Map.of(key(), """
                totalReturn:
                  underlying: AAA                 # usually an excess return index on futures
                  rate: {id: CASH, lag: 1}        # a file in rates/, in percent a year
                  # billDays: 91                  # if that is the discount rate of a three-month bill
                """);
    }
}
