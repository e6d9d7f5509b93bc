package org.indexwerk.cli.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.TickUse;
import org.indexwerk.formats.factsheet.Words;

/** Why a setting may have done less than a reader of the figures would take it to. */
final class Caveats {
    private Caveats() {}

    static List<String> of(Results results, OpenBook book) {
        List<String> caveats = new ArrayList<>();
        if (results.variations().index().methodology().tickUse() == TickUse.WHOLE_PATH) {
            results.outcomes()
                    .max(Comparator.comparingInt(Outcome::tickDays))
                    .filter(most -> most.tickDays() < most.closes() - 1)
                    .ifPresent(most -> caveats.add("Only intraday prices reset this index, and it has them on "
                            + (most.tickDays() == 0 ? "none" : Words.number(most.tickDays())) + " of "
                            + Words.count(most.closes(), "day", "days")
                            + ". On a day without them the reset level has no effect."));
        }
        results.variations().targets().stream()
                .map(Variations.Target::index)
                .distinct()
                .forEach(id -> Timeline.of(book.definition(id), book.facts()).versions().stream()
                        .skip(1)
                        .findFirst()
                        .ifPresent(version -> caveats.add("The committee has changed the rules of " + id + " from "
                                + Words.date(version.from()) + " on. What it decided holds in every variation.")));
        return caveats;
    }
}
