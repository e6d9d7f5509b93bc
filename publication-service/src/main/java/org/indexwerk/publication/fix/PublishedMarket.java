package org.indexwerk.publication.fix;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.closes.Closes;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.intraday.IntradayHistory;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.indexwerk.publication.live.LiveLevels;
import org.indexwerk.publication.storage.Scope;
import org.jspecify.annotations.Nullable;

/** Shows what the service has published in FIX's terms. */
@ApplicationScoped
class PublishedMarket implements Market {
    private final Catalog catalog;
    private final Closes closes;
    private final LiveLevels live;
    private final IntradayHistory history;
    private final Clock clock;

    PublishedMarket(Catalog catalog, Closes closes, LiveLevels live, IntradayHistory history, Clock clock) {
        this.catalog = catalog;
        this.closes = closes;
        this.live = live;
        this.history = history;
        this.clock = clock;
    }

    void follow(BooleanSupplier wanted, Consumer<List<IndexValue>> listener) {
        live.subscribe(levels -> {
            if (wanted.getAsBoolean()) {
                listener.accept(levels.stream().map(this::value).toList());
            }
        });
    }

    @Override
    public List<Listing> listings() {
        return catalog.all().stream().map(PublishedMarket::listing).toList();
    }

    @Override
    public Instant now() {
        return clock.instant();
    }

    @Override
    public Optional<Bulletin.Close> lastClose(String index, Grant grant) {
        Scope known = grant.scope(now());
        return catalog.byId(index)
                .map(PublishedIndex::lastClose)
                .flatMap(last -> last.publishedAt().isAfter(known.knownAt())
                        ? closes.last(index, known, 1).stream().findFirst()
                        : Optional.of(last))
                .map(grant::shown)
                .map(close -> new Bulletin.Close(
                        index,
                        close.date(),
                        Bulletin.Action.NEW,
                        close.level(),
                        describe(close.status(), close.version(), close.cause())));
    }

    @Override
    public Optional<IndexValue> newest(String index) {
        return live.newest(index).map(this::value);
    }

    @Override
    public List<IndexValue> newestAt(Collection<String> indices, Instant time) {
        return history.newestAt(indices, time).values().stream()
                .map(this::value)
                .toList();
    }

    @Override
    public boolean isFeedSilent() {
        return live.feed() == Results.Feed.SILENT;
    }

    Bulletin bulletin(Publication publication) {
        String index = publication.index();
        String text = Objects.requireNonNullElse(publication.text(), "");
        return switch (publication.kind()) {
            case CLOSE -> close(publication, Bulletin.Action.NEW);
            case RESTATEMENT -> close(publication, Bulletin.Action.CHANGE);
            case WITHDRAWAL ->
                new Bulletin.Close(
                        index,
                        publication.date(),
                        Bulletin.Action.DELETE,
                        null,
                        describe("withdrawn", publication.version(), publication.text()));
            case RESET, EVENT, ANNOUNCEMENT ->
                new Bulletin.News(
                        catalog.byId(index).map(PublishedMarket::listing).orElse(new Listing(index, index, null, "")),
                        publication.publishedAt(),
                        Objects.requireNonNullElse(
                                publication.title(), "Reset of " + index + " on " + publication.date()),
                        text);
        };
    }

    private static Bulletin.Close close(Publication close, Bulletin.Action action) {
        return new Bulletin.Close(
                close.index(),
                close.date(),
                action,
                close.level(),
                describe(close.status(), close.version(), close.text()));
    }

    private static String describe(@Nullable String status, @Nullable Integer version, @Nullable String cause) {
        return status + ", version " + version + (cause == null ? "" : ": " + cause);
    }

    private static Listing listing(PublishedIndex index) {
        return new Listing(index.id(), index.name(), index.identifiers().isin(), index.currency());
    }

    private IndexValue value(IntradayLevel level) {
        IndexValue value = IndexValue.of(level.index(), level.epochSecond(), level.text());
        return live.isStale(level) ? value.markedStale() : value;
    }
}
