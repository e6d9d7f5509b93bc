package org.indexwerk.publication.site;

import java.util.List;
import java.util.Locale;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.formats.factsheet.Makeup;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.views.IndexView;

/** Hands what was published to the parts of a page that the site shares with the command line's report. */
public final class Factsheets {
    private Factsheets() {}

    /** The path of an index's page. */
    public static String link(PublishedIndex index) {
        return "/indices/" + Words.encoded(index.id());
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
