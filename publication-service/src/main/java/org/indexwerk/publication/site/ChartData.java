package org.indexwerk.publication.site;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.indexwerk.formats.factsheet.History;
import org.indexwerk.formats.methods.MethodFormat;
import org.indexwerk.formats.methods.MethodFormats;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.indexwerk.publication.views.IndexView;

/** What the charts draw, in columns, which are small once they are compressed. */
final class ChartData {
    private static final int DAY_SLICES = 1000;

    private ChartData() {}

    /** Times are epoch seconds. */
    record Day(List<Long> times, List<BigDecimal> levels) {}

    static History history(IndexView view) {
        List<CloseVersion> closes = view.closes(null, null);
        NavigableMap<LocalDate, Double> exposures = new TreeMap<>();
        if (view.grant().holdings()
                && MethodFormats.shownOf(view.index().methodology()) == MethodFormat.Shown.EXPOSURE) {
            view.parameters(null, null)
                    .forEach((date, terms) -> exposures.compute(date, (day, none) -> terms.get("exposure")));
        }
        return History.of(
                Factsheets.closes(view.index(), closes),
                view.events(null, null),
                closes.stream()
                        .filter(close -> close.version() > 1)
                        .map(CloseVersion::date)
                        .toList(),
                exposures);
    }

    /** A day can have 86,400 levels. Each slice keeps its lowest and its highest, so that no spike is lost. */
    static Day day(IndexView view) {
        List<IntradayLevel> all = view.newestIntraday()
                .map(newest -> view.intraday(view.index().dateOf(newest.time())))
                .orElse(List.of());
        NavigableSet<IntradayLevel> kept = new TreeSet<>(Comparator.comparingLong(IntradayLevel::epochSecond));
        int size = all.size() / DAY_SLICES + 1;
        for (int start = 0; start < all.size(); start += size) {
            List<IntradayLevel> slice = all.subList(start, Math.min(all.size(), start + size));
            kept.add(Collections.min(slice, Comparator.comparingDouble(IntradayLevel::value)));
            kept.add(Collections.max(slice, Comparator.comparingDouble(IntradayLevel::value)));
        }
        if (!all.isEmpty()) {
            kept.add(all.get(all.size() - 1));
        }
        return new Day(
                kept.stream().map(IntradayLevel::epochSecond).toList(),
                kept.stream().map(IntradayLevel::level).toList());
    }
}
