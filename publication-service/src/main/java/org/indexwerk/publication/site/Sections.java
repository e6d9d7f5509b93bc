package org.indexwerk.publication.site;

import org.indexwerk.formats.methods.MethodFormat;
import org.indexwerk.formats.methods.MethodFormats;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Views;

/** The ways from one of an index's pages to its others, and to its variants. */
public record Sections(PublishedIndex index, String link, boolean hasRebalances, Variants variants) {
    static Sections of(Views views, IndexView view) {
        PublishedIndex index = view.index();
        return new Sections(
                index,
                Factsheets.link(index),
                view.grant().holdings() && MethodFormats.shownOf(index.methodology()) == MethodFormat.Shown.MEMBERS,
                Variants.of(index, views.family(view)));
    }
}
