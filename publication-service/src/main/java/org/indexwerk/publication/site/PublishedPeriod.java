package org.indexwerk.publication.site;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.statistics.Attribution;
import org.indexwerk.engine.statistics.Trading;
import org.indexwerk.publication.views.IndexView;

/**
 * The published breakdowns of a period's closes, summed.
 *
 * @param lacking how many of its closes were published without one
 */
record PublishedPeriod(Attribution attribution, Map<String, Instrument> instruments, Trading trading, int lacking) {
    /** {@code levels} are those of the period. Empty without two, of which the first is above zero. */
    static Optional<PublishedPeriod> of(IndexView view, Series levels) {
        if (levels.size() < 2 || levels.valueAt(0) <= 0) {
            return Optional.empty();
        }
        List<LocalDate> days =
                IntStream.range(1, levels.size()).mapToObj(levels::dateAt).toList();
        Attribution.Builder gains = new Attribution.Builder(levels);
        Trading.Builder trading = new Trading.Builder();
        int[] found = {0};
        view.compositions(days, day -> day.brokenDown().ifPresent(breakdown -> {
            gains.add(day.date(), breakdown.gains());
            trading.traded(day.date(), breakdown.turnover());
            trading.charged(day.date(), breakdown.costs());
            found[0]++;
        }));
        Attribution attribution = gains.build();
        return Optional.of(new PublishedPeriod(
                attribution, view.instrumentsById(attribution.members()), trading.build(), days.size() - found[0]));
    }

    Map<Attribution.Grouping, List<Attribution.Part>> parts() {
        return attribution.byEach(id -> instruments.getOrDefault(id, Instrument.unlisted(id)));
    }
}
