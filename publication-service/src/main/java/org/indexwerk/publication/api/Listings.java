package org.indexwerk.publication.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.definition.Identifiers;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.IndexShares;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Quote;
import org.jspecify.annotations.Nullable;

/** The rows and columns of what is served, for the API and for the site's downloads alike. */
public final class Listings {
    private Listings() {}

    /** An intraday level; its time is in UTC. */
    public record LevelAt(Instant time, BigDecimal level) {
        static LevelAt of(IntradayLevel level) {
            return new LevelAt(level.time(), level.level());
        }
    }

    /**
     * An index with its newest levels.
     *
     * @param intraday present if it is newer than the close
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Summary(
            String id,
            String name,
            String methodology,
            String currency,
            @Nullable String isin,
            @Nullable String wkn,
            @Nullable String ric,
            @Nullable String bloomberg,
            int decimals,
            String zone,
            boolean generated,
            Quote.State state,
            @Nullable CloseVersion close,
            @Nullable LevelAt intraday) {
        static Summary of(IndexView view, Quote quote) {
            PublishedIndex index = view.index();
            Identifiers codes = index.identifiers();
            List<CloseVersion> closes = view.lastTwoCloses();
            IntradayLevel intraday = quote.intraday();
            return new Summary(
                    index.id(),
                    index.name(),
                    index.methodology(),
                    index.currency(),
                    codes.isin(),
                    codes.wkn(),
                    codes.ric(),
                    codes.bloomberg(),
                    index.decimals(),
                    index.hours().zone().getId(),
                    index.generated(),
                    quote.state(),
                    closes.isEmpty() ? null : closes.get(closes.size() - 1),
                    intraday == null ? null : LevelAt.of(intraday));
        }
    }

    /** A holding after the close and the adjustment of {@code date}. The weight is a fraction. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Member(
            LocalDate date,
            String instrument,
            double units,
            double price,
            double fx,
            double weight,
            @Nullable String name,
            @Nullable String isin,
            @Nullable String country,
            @Nullable String currency,
            @Nullable IndexShares shares) {}

    /** One of the methodology's terms on one day. */
    public record Parameter(LocalDate date, String name, double value) {}

    /** An event; {@code instrument} may be empty. */
    public record Happening(LocalDate date, String kind, String instrument, String detail) {
        static List<Happening> of(List<Event> events) {
            return events.stream()
                    .map(event -> new Happening(event.date(), event.kind().label(), event.instrument(), event.detail()))
                    .toList();
        }
    }

    /** The next day's opening holdings with the adjustments that lead to them, and the actions and reviews to come. */
    public record Ahead(
            LocalDate nextDay,
            List<Member> opening,
            List<Happening> adjustments,
            List<Happening> actions,
            List<ReviewDates> reviews) {
        static Ahead of(IndexView view, Outlook outlook) {
            return new Ahead(
                    outlook.nextDay(),
                    members(view, outlook.nextDay(), outlook.opening()),
                    Happening.of(outlook.adjustments()),
                    Happening.of(outlook.actions()),
                    outlook.reviews());
        }
    }

    static Listing<Summary> indices(List<IndexView> views, List<Quote> quotes) {
        List<Summary> summaries = IntStream.range(0, views.size())
                .mapToObj(i -> Summary.of(views.get(i), quotes.get(i)))
                .toList();
        return new Listing<>(summaries, "id,name,methodology,currency,isin,ric,generated,state,date,level", row -> {
            CloseVersion close = row.close();
            return cells(
                    row.id(),
                    row.name(),
                    row.methodology(),
                    row.currency(),
                    row.isin(),
                    row.ric(),
                    row.generated(),
                    row.state().label(),
                    close == null ? null : close.date(),
                    close == null ? null : close.level());
        });
    }

    public static Listing<CloseVersion> levels(List<CloseVersion> closes) {
        return new Listing<>(
                closes,
                "date,level,status,version",
                row -> cells(row.date(), row.level(), row.status(), row.version()));
    }

    static Listing<CloseVersion> versions(List<CloseVersion> versions) {
        return new Listing<>(
                versions,
                "date,level,status,version,cause,published_at,withdrawn_at",
                row -> cells(
                        row.date(),
                        row.level(),
                        row.status(),
                        row.version(),
                        row.cause(),
                        row.publishedAt(),
                        row.withdrawnAt()));
    }

    /** Without a date, that of the newest level. */
    public static Listing<LevelAt> intraday(IndexView view, @Nullable LocalDate date) {
        LocalDate day = date != null
                ? date
                : view.index()
                        .dateOf(view.newestIntraday().map(IntradayLevel::time).orElse(view.seenAt()));
        return new Listing<>(
                view.intraday(day).stream().map(LevelAt::of).toList(),
                "time,level",
                row -> cells(row.time(), row.level()));
    }

    public static Listing<Member> holdings(IndexView view, @Nullable LocalDate date) {
        List<Member> members = view.composition(date)
                .map(held -> members(view, held.date(), held.holdings()))
                .orElse(List.of());
        boolean hasShares = members.stream().anyMatch(member -> member.shares() != null);
        return new Listing<>(
                members,
                "date,instrument,units,price,fx,weight,name,isin,country,currency"
                        + (hasShares ? "," + IndexShares.COLUMNS : ""),
                row -> Stream.concat(
                                Arrays.stream(cells(
                                        row.date(),
                                        row.instrument(),
                                        row.units(),
                                        row.price(),
                                        row.fx(),
                                        row.weight(),
                                        row.name(),
                                        row.isin(),
                                        row.country(),
                                        row.currency())),
                                IndexShares.cells(row.shares()).stream().filter(cell -> hasShares))
                        .toArray());
    }

    static Listing<Parameter> parameters(NavigableMap<LocalDate, Map<String, Double>> byDate) {
        List<Parameter> rows = new ArrayList<>();
        byDate.forEach((date, terms) -> terms.forEach((name, value) -> rows.add(new Parameter(date, name, value))));
        return new Listing<>(rows, "date,name,value", row -> cells(row.date(), row.name(), row.value()));
    }

    public static Listing<Happening> events(List<Event> events) {
        return new Listing<>(
                Happening.of(events),
                "date,kind,instrument,detail",
                row -> cells(row.date(), row.kind(), row.instrument(), row.detail()));
    }

    static Listing<Publication> announcements(List<Publication> notices) {
        return new Listing<>(
                notices,
                "number,published_at,title,text",
                row -> cells(row.number(), row.publishedAt(), row.title(), row.text()));
    }

    public static List<Member> members(IndexView view, LocalDate date, List<Holding> holdings) {
        Map<String, Instrument> known = view.instruments(holdings);
        return holdings.stream()
                .map(held -> {
                    Instrument about = known.getOrDefault(held.instrument(), Instrument.unlisted(held.instrument()));
                    return new Member(
                            date,
                            held.instrument(),
                            held.units(),
                            held.price(),
                            held.fx(),
                            held.weight(),
                            about.name(),
                            about.isin(),
                            about.country(),
                            about.currency(),
                            held.shares());
                })
                .toList();
    }

    private static @Nullable Object[] cells(@Nullable Object... cells) {
        return cells;
    }
}
