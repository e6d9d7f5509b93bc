package org.indexwerk.formats.methods;

import static java.util.Objects.requireNonNullElse;

import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.DayCount;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;
import org.jspecify.annotations.Nullable;

/** The settings that several methodologies have. */
final class CommonSettings {
    static final Shape DAY_COUNT = Shape.choice("ACT/360", "ACT/365");

    static final Setting PLAIN_UNDERLYING =
            Setting.required("underlying", "An instrument without corporate actions, or another index.", Shape.ID);
    static final Setting RETURNS = Setting.optional(
            "returns", "Which part of a dividend is reinvested. Default: net.", Shape.choice("price", "net", "gross"));

    private static final Shape RATE = Shape.group(
            Setting.required("id", "As in rates/, in percent a year.", Shape.ID),
            Setting.optional("lag", "Calculation days by which it is read earlier. Default: 0.", Shape.whole(0, 260)),
            Setting.optional("dayCount", "The days of its year. Default: ACT/360.", DAY_COUNT),
            Setting.optional("spread", "It is added to the rate. Default: 0%.", Shape.PERCENT));

    private CommonSettings() {}

    static Setting requiredRate(String description) {
        return Setting.required("rate", description, RATE);
    }

    static Setting optionalRate(String description) {
        return Setting.optional("rate", description + " Default: none.", RATE);
    }

    static @Nullable RateSource rate(Section parent) {
        Section rate = parent.part("rate");
        if (rate == null) {
            return null;
        }
        String id = rate.reference("id");
        int lag = requireNonNullElse(rate.whole("lag"), 0);
        DayCount dayCount = requireNonNullElse(dayCount(rate), DayCount.ACT_360);
        double spread = requireNonNullElse(rate.fraction("spread"), 0.0);
        return id == null ? null : rate.checked(() -> new RateSource(id, lag, dayCount, spread));
    }

    static @Nullable DayCount dayCount(Section part) {
        return part.choice("dayCount", DayCount.values(), "ACT/360", "ACT/365");
    }

    static ReturnType returns(Section part) {
        return requireNonNullElse(part.choice("returns", ReturnType.values(), "price", "net", "gross"), ReturnType.NET);
    }

    static String words(ReturnType returns) {
        return switch (returns) {
            case PRICE -> "Ordinary dividends are not reinvested.";
            case NET -> "Any dividends are reinvested after withholding tax.";
            case GROSS -> "Any dividends are reinvested in full.";
        };
    }

    /** As in "SOFR plus 0.1%, as of 1 day before". */
    static String words(RateSource rate) {
        return rate.id()
                + (rate.spread() == 0
                        ? ""
                        : (rate.spread() > 0 ? " plus " : " less ") + Numbers.percent(Math.abs(rate.spread())))
                + (rate.dayCount() == DayCount.ACT_360
                        ? ""
                        : " (" + rate.dayCount().label() + ")")
                + (rate.lag() == 0 ? "" : ", as of " + Words.count(rate.lag(), "day", "days") + " before");
    }
}
