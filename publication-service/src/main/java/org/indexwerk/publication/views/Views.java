package org.indexwerk.publication.views;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.access.Access;
import org.indexwerk.publication.access.Viewer;
import org.indexwerk.publication.announcements.Announcements;
import org.indexwerk.publication.closes.Closes;
import org.indexwerk.publication.compositions.Compositions;
import org.indexwerk.publication.events.Events;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.indices.IndexTable;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.intraday.IntradayHistory;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.indexwerk.publication.live.LiveLevels;
import org.jspecify.annotations.Nullable;

/** The only way from a request to an index: it finds the index, and asks what the caller may see of it. */
@ApplicationScoped
public class Views {
    private final Access access;
    private final SecurityIdentity caller;
    private final Catalog catalog;
    private final Clock clock;
    private final IndexView.Records records;

    Views(
            Access access,
            SecurityIdentity caller,
            Catalog catalog,
            Clock clock,
            IndexTable definitions,
            Closes closes,
            Compositions compositions,
            Events events,
            Announcements announcements,
            IntradayHistory history,
            LiveLevels live) {
        this.access = access;
        this.caller = caller;
        this.catalog = catalog;
        this.clock = clock;
        this.records = new IndexView.Records(definitions, closes, compositions, events, announcements, history, live);
    }

    public Viewer viewer() {
        return access.viewer(caller);
    }

    /** By id, or else by ISIN or RIC. An index that the caller may not see is refused just like an unknown one. */
    public IndexView of(String code) {
        Viewer viewer = viewer();
        List<IndexView> matches = visible(catalog.byId(code).stream(), viewer);
        if (matches.isEmpty()) {
            matches = visible(catalog.withIsinOrRic(code).stream(), viewer);
        }
        if (matches.isEmpty()) {
            throw new Refusal(
                    404,
                    "No index has the id, ISIN or RIC '" + code + "'. /api/v1/indices lists those that you can see.");
        }
        if (matches.size() > 1) {
            List<String> ids = matches.stream().map(view -> view.index().id()).toList();
            throw new Refusal(
                    409, "'" + code + "' is the code of several indices: " + String.join(", ", ids) + ". Ask by id.");
        }
        return matches.get(0);
    }

    /** Those that {@linkplain PublishedIndex#matching match}, in the order of their ids. */
    public List<IndexView> search(@Nullable String text) {
        return visible(catalog.all().stream().filter(PublishedIndex.matching(text)), viewer());
    }

    /**
     * The index, and the others on the same members. One whose holdings the caller may see is never joined to one whose
     * holdings it may not, since that would give them away.
     */
    public List<IndexView> family(IndexView view) {
        Stream<PublishedIndex> family =
                records.definitions().family(view.index()).stream().flatMap(id -> catalog.byId(id).stream());
        return visible(family, viewer()).stream()
                .filter(other -> other.grant().holdings() == view.grant().holdings())
                .toList();
    }

    /** In the order of the views. Delayed levels are looked up together, since each look-up reads the history. */
    public List<Quote> quotes(List<IndexView> views) {
        Map<String, IntradayLevel> past = new HashMap<>();
        views.stream()
                .filter(view -> view.grant().intraday() && !view.seesNewest())
                .collect(Collectors.groupingBy(
                        IndexView::horizon,
                        Collectors.mapping(view -> view.index().id(), Collectors.toList())))
                .forEach((horizon, ids) -> past.putAll(records.history().newestAt(ids, horizon)));
        return views.stream().map(view -> view.quote(past)).toList();
    }

    public Quote quote(IndexView view) {
        return quotes(List.of(view)).get(0);
    }

    private List<IndexView> visible(Stream<PublishedIndex> indices, Viewer viewer) {
        Instant now = clock.instant();
        boolean anonymous = caller.isAnonymous();
        return indices.map(index -> new IndexView(index, viewer.grant(index.id()), anonymous, now, records))
                .filter(view -> view.grant().visible())
                .toList();
    }
}
