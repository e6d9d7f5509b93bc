package org.indexwerk.formats.methods;

import java.util.List;
import java.util.Map;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.methods.excessreturn.ExcessReturn;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;
import org.jspecify.annotations.Nullable;

/** The {@code excessReturn} part of a definition. */
final class ExcessReturnFormat extends MethodFormat<ExcessReturn> {
    ExcessReturnFormat() {
        super(ExcessReturn.class, "excessReturn", "Excess return", Shown.NOTHING);
    }

    @Override
    Setting settings() {
        return Setting.optional(
                key(),
                "An underlying less the interest on the money that buys it.",
                Shape.group(
                        CommonSettings.PLAIN_UNDERLYING,
                        CommonSettings.requiredRate("The interest that is taken off.")));
    }

    @Override
    public @Nullable ExcessReturn read(Section part) {
        String underlying = part.reference("underlying");
        RateSource rate = CommonSettings.rate(part);
        return underlying == null || rate == null ? null : new ExcessReturn(underlying, rate);
    }

    @Override
    List<String> sentences(ExcessReturn rules, IndexDefinition index) {
        return List.of("The index follows " + rules.underlying() + ", less interest at "
                + CommonSettings.words(rules.rate()) + ".");
    }

    @Override
    public Map<String, String> starters() {
        return Map.of(key(), """
                excessReturn:
                  underlying: AAA                 # another index, or an instrument without corporate actions
                  rate: {id: CASH, lag: 1}        # a file in rates/, in percent a year
                """);
    }
}
