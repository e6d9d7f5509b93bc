package org.indexwerk.publication.site;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.formats.factsheet.Makeup;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.views.IndexView;
import org.jspecify.annotations.Nullable;

/** Hands what was published to the parts of a page that the site shares with the command line's report. */
public final class Factsheets {
    private Factsheets() {}

    /** The path of an index's page. */
    public static String link(PublishedIndex index) {
        return "/indices/" + Words.encoded(index.id());
    }

    /** Of a download, without its ending. */
    static String fileName(PublishedIndex index, String what) {
        return index.id() + "-" + what + (index.generated() ? "-generated" : "");
    }

    /** By id, of those that have one. */
    static Map<String, String> names(Map<String, Instrument> instruments) {
        Map<String, String> names = new HashMap<>();
        instruments.forEach((id, instrument) -> names.compute(id, (same, none) -> instrument.name()));
        return names;
    }

    /** The last simulated date, if there is one. */
    static @Nullable String backtestUntil(List<Close> closes) {
        return closes.stream()
                .filter(close -> close.status() == Close.Status.BACKTEST)
                .reduce((earlier, later) -> later)
                .map(close -> Words.date(close.date()))
                .orElse(null);
    }

    /** All that the caller may see, on the scale of the last. */
    public static List<Close> closes(IndexView view) {
        return closes(view.index(), view.closes(null, null));
    }

    /** On the scale of the last, so that a rescaling is no return. */
    static List<Close> closes(PublishedIndex index, List<CloseVersion> published) {
        return published.stream()
                .map(close -> {
                    double level = index.onScaleOf(
                                    published.get(published.size() - 1).date(), close)
                            .doubleValue();
                    return new Close(
                            close.date(),
                            level,
                            level,
                            Close.Status.valueOf(close.status().toUpperCase(Locale.ROOT)));
                })
                .toList();
    }

    static Makeup makeup(IndexView view, Composition held) {
        return Makeup.of(
                held.date(),
                held.holdings(),
                view.instruments(held.holdings()),
                view.index().currency(),
                held.parameters());
    }
}
