package org.indexwerk.publication.views;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.formats.results.ProFormaTable;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.announcements.Announcements;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.closes.Closes;
import org.indexwerk.publication.compositions.Compositions;
import org.indexwerk.publication.events.Events;
import org.indexwerk.publication.indices.IndexTable;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.intraday.IntradayHistory;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.indexwerk.publication.live.LiveLevels;
import org.indexwerk.publication.storage.Scope;
import org.jspecify.annotations.Nullable;

/** One index as one caller may see it at one moment. A date that is null is no limit. */
public final class IndexView {
    private static final int DAYS_AT_ONCE = 250;

    private final PublishedIndex index;
    private final Grant grant;
    private final boolean anonymous;
    private final Instant now;
    private final Scope scope;
    private final Records records;

    record Records(
            IndexTable definitions,
            Closes closes,
            Compositions compositions,
            Events events,
            Announcements announcements,
            IntradayHistory history,
            LiveLevels live) {}

    IndexView(PublishedIndex index, Grant grant, boolean anonymous, Instant now, Records records) {
        this.index = index;
        this.grant = grant;
        this.anonymous = anonymous;
        this.now = now;
        this.scope = grant.scope(now);
        this.records = records;
    }

    public PublishedIndex index() {
        return index;
    }

    public Grant grant() {
        return grant;
    }

    /** Now, less the caller's delay. */
    public Instant seenAt() {
        return now.minus(grant.delay());
    }

    public List<CloseVersion> closes(@Nullable LocalDate from, @Nullable LocalDate to) {
        return shown(records.closes().current(index.id(), scope.within(from, to)));
    }

    /** Each in the version that held at that moment, or at the newest one that the caller may know of. */
    public List<CloseVersion> closesKnownAt(Instant moment, @Nullable LocalDate from, @Nullable LocalDate to) {
        return shown(records.closes().current(index.id(), scope.within(from, to).knownAt(moment)));
    }

    public Optional<CloseVersion> closeBefore(LocalDate date) {
        return records.closes()
                .latest(index.id(), scope.within(null, date.minusDays(1)))
                .map(grant::shown);
    }

    public Optional<CloseVersion> closeAfter(LocalDate date) {
        return records.closes()
                .earliest(index.id(), scope.within(date.plusDays(1), null))
                .map(grant::shown);
    }

    /** The newest {@code count} closes, oldest first. */
    public List<CloseVersion> lastCloses(int count) {
        return shown(records.closes().last(index.id(), scope, count));
    }

    /** The newest two closes, oldest first; from memory, unless the caller may not see them. */
    public List<CloseVersion> lastTwoCloses() {
        List<CloseVersion> known = Stream.of(index.previousClose(), index.lastClose())
                .filter(Objects::nonNull)
                .toList();
        boolean allowed = known.stream().allMatch(close -> grant.isDue(close.publishedAt(), now));
        return allowed ? shown(known) : lastCloses(2);
    }

    public List<CloseVersion> versions(LocalDate date) {
        return shown(records.closes().versions(index.id(), scope.within(date, date)));
    }

    /** The levels of a local date. */
    public List<IntradayLevel> intraday(LocalDate date) {
        require(grant.intraday(), "intraday levels");

        Instant end = startOf(date.plusDays(1));
        Instant limit = horizon().plusNanos(1);
        return records.history().between(index.id(), startOf(date), end.isBefore(limit) ? end : limit);
    }

    public Optional<IntradayLevel> newestIntraday() {
        return newestIntraday(
                grant.intraday() && !seesNewest()
                        ? records.history().newestAt(List.of(index.id()), horizon())
                        : Map.of());
    }

    /** Refuses a caller who may not see them. */
    public void requireHoldings() {
        require(grant.holdings(), "holdings");
    }

    /** The newest on or before that date. */
    public Optional<Composition> composition(@Nullable LocalDate date) {
        requireHoldings();
        return records.compositions().newest(index.id(), scope.within(null, date));
    }

    /** Those of exactly these dates, by date. They are read a part at a time, since a long history is large. */
    public void compositions(List<LocalDate> dates, Consumer<Composition> consumer) {
        requireHoldings();
        for (int first = 0; first < dates.size(); first += DAYS_AT_ONCE) {
            List<LocalDate> part = dates.subList(first, Math.min(dates.size(), first + DAYS_AT_ONCE));
            records.compositions().on(index.id(), scope, part).forEach(consumer);
        }
    }

    public NavigableMap<LocalDate, Map<String, Double>> parameters(@Nullable LocalDate from, @Nullable LocalDate to) {
        require(grant.holdings(), "holdings and parameters");
        return records.compositions().parameters(index.id(), scope.within(from, to));
    }

    /** What lies ahead of the newest close. */
    public Optional<Outlook> outlook() {
        requireHoldings();
        List<CloseVersion> closes = lastTwoCloses();
        LocalDate last = closes.isEmpty() ? null : closes.get(closes.size() - 1).date();
        return records.compositions().outlook(index.id(), scope.within(last, last));
    }

    /** That of one close, if a review was under way then; without a date, of the newest. */
    public Optional<ProFormaTable> proForma(@Nullable LocalDate date) {
        requireHoldings();
        return (date == null ? outlook() : records.compositions().outlook(index.id(), scope.within(date, date)))
                .map(Outlook::proForma)
                .map(proForma -> ProFormaTable.of(
                        index.id(),
                        index.currency(),
                        proForma,
                        records.compositions()
                                .instruments(proForma.positions().stream()
                                        .map(ProForma.Position::instrument)
                                        .toList())));
    }

    public Map<String, Instrument> instruments(List<Holding> holdings) {
        return instrumentsById(holdings.stream().map(Holding::instrument).toList());
    }

    public Map<String, Instrument> instrumentsById(Collection<String> ids) {
        return records.compositions().instruments(ids);
    }

    public List<Event> events(@Nullable LocalDate from, @Nullable LocalDate to) {
        return records.events().of(index.id(), scope.within(from, to)).stream()
                .filter(event -> grant.allowsEvent(event.kind().label()))
                .map(grant::shown)
                .toList();
    }

    public List<Publication> announcements() {
        return records.announcements().of(index.id(), scope).stream()
                .filter(grant::allows)
                .map(grant::shown)
                .toList();
    }

    /** Its members or its underlying are in it: show them only with a grant for holdings. */
    public Optional<IndexDefinition> definition() {
        return records.definitions().definition(index);
    }

    public Optional<String> definitionText() {
        require(grant.holdings(), "holdings, which a definition can name");
        return records.definitions().definitionText(index);
    }

    boolean seesNewest() {
        return grant.delay().isZero();
    }

    /** The time of the newest intraday level that the caller could be shown. */
    Instant horizon() {
        return scope.knownAt();
    }

    Quote quote(Map<String, IntradayLevel> past) {
        IntradayLevel newest = newestIntraday(past).orElse(null);
        Quote quote = Quote.of(
                index,
                lastTwoCloses(),
                newest,
                records.live().feed(),
                seenAt(),
                !grant.delay().isZero());
        return newest != null && records.live().isStale(newest) ? quote.onSilentMembers() : quote;
    }

    private Optional<IntradayLevel> newestIntraday(Map<String, IntradayLevel> past) {
        Optional<IntradayLevel> newest =
                seesNewest() ? records.live().newest(index.id()) : Optional.ofNullable(past.get(index.id()));
        return newest.filter(level -> grant.intraday());
    }

    private List<CloseVersion> shown(List<CloseVersion> closes) {
        return closes.stream().map(grant::shown).toList();
    }

    private Instant startOf(LocalDate date) {
        return date.atStartOfDay(index.hours().zone()).toInstant();
    }

    private void require(boolean granted, String what) {
        if (!granted && anonymous) {
            throw new Refusal(
                            401,
                            "The " + what + " of " + index.id()
                                    + " are not public. They need a licence, and its token.")
                    .withHeader("WWW-Authenticate", "Bearer");
        }
        if (!granted) {
            throw new Refusal(
                    403,
                    "Your licence for " + index.id() + " does not include " + what
                            + ". Ask the index's administrator for one that does.");
        }
    }
}
