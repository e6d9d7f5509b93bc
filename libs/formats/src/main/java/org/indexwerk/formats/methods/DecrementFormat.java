package org.indexwerk.formats.methods;

import java.util.List;
import java.util.Map;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.DayCount;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.methods.decrement.Decrement;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;
import org.jspecify.annotations.Nullable;

/** The {@code decrement} part of a definition. */
final class DecrementFormat extends MethodFormat<Decrement> {
    DecrementFormat() {
        super(Decrement.class, "decrement", "Decrement", Shown.NOTHING);
    }

    @Override
    Setting settings() {
        return Setting.optional(
                key(),
                "An underlying less a fixed charge a year.",
                Shape.group(
                                CommonSettings.PLAIN_UNDERLYING,
                                Setting.optional("percent", "The charge, as a share of the level.", Shape.PERCENT),
                                Setting.optional(
                                        "points",
                                        "In place of percent: the charge in index points.",
                                        Shape.NUMBER.with("minimum", 0)),
                                Setting.required(
                                        "dayCount", "The days of the charge's year.", CommonSettings.DAY_COUNT))
                        .exactlyOneOf("percent", "points"));
    }

    @Override
    public @Nullable Decrement read(Section part) {
        String underlying = part.reference("underlying");
        boolean inPoints = part.has("points");
        Double amount = inPoints ? part.number("points") : part.fraction("percent");
        DayCount dayCount = CommonSettings.dayCount(part);
        return underlying == null || amount == null || dayCount == null
                ? null
                : part.checked(() -> new Decrement(underlying, amount, inPoints, dayCount));
    }

    @Override
    List<String> sentences(Decrement rules, IndexDefinition index) {
        return List.of("The index follows " + rules.underlying() + ", less "
                + (rules.inPoints() ? Numbers.text(rules.amount()) + " index points" : Numbers.percent(rules.amount()))
                + " a year. That is taken day by day (" + rules.dayCount().label() + ").");
    }

    @Override
    public Map<String, String> starters() {
        return Map.of(key(), """
                decrement:
                  underlying: AAA                 # another index, or an instrument without corporate actions
                  percent: 5%                     # a year
                  # points: 50                    # in place of percent
                  dayCount: ACT/365               # or ACT/360
                """);
    }
}
