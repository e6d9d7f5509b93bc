package org.indexwerk.formats.methods;

import java.util.List;
import java.util.Map;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.methods.cash.Cash;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;
import org.jspecify.annotations.Nullable;

/** The {@code cash} part of a definition. */
final class CashFormat extends MethodFormat<Cash> {
    CashFormat() {
        super(Cash.class, "cash", "Cash", Shown.NOTHING);
    }

    @Override
    Setting settings() {
        return Setting.optional(
                key(),
                "A deposit that compounds an interest rate.",
                Shape.group(CommonSettings.requiredRate("What it earns.")));
    }

    @Override
    public @Nullable Cash read(Section part) {
        RateSource rate = CommonSettings.rate(part);
        return rate == null ? null : new Cash(rate);
    }

    @Override
    List<String> sentences(Cash cash, IndexDefinition index) {
        return List.of("The index is a deposit that earns " + CommonSettings.words(cash.rate())
                + ". The interest is added on each calculation day.");
    }

    @Override
    public Map<String, String> starters() {
        return Map.of(key(), """
                cash:
                  rate:
                    id: CASH                      # a file in rates/, in percent a year
                    lag: 1                        # an overnight rate is earned on the day after its date
                    dayCount: ACT/360             # or ACT/365
                    # spread: 0.1%
                """);
    }
}
