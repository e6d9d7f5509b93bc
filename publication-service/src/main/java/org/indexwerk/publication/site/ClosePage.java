package org.indexwerk.publication.site;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.formats.factsheet.Dated;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Makeup;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.views.IndexView;
import org.jspecify.annotations.Nullable;

/**
 * One close: its versions, what the index held, and what happened that day.
 *
 * @param asked the date without a close that the visitor asked for, if that led here
 * @param rebalance the path of that day's, if it has one
 */
public record ClosePage(
        PublishedIndex index,
        String link,
        LocalDate day,
        String date,
        @Nullable String asked,
        Version current,
        Figure change,
        List<Version> versions,
        @Nullable Moves moves,
        @Nullable Makeup makeup,
        List<Dated> events,
        @Nullable String rebalance,
        @Nullable String previous,
        @Nullable String next) {
    /** One version as it was published. */
    public record Version(
            int number, String level, String status, String publishedAt, String cause, boolean withdrawn) {
        static Version of(CloseVersion close) {
            return new Version(
                    close.version(),
                    Words.level(close.level()),
                    close.withdrawnAt() == null ? Words.title(close.status()) : "Withdrawn",
                    Words.time(close.publishedAt(), ZoneOffset.UTC),
                    Objects.requireNonNullElse(close.cause(), ""),
                    close.withdrawnAt() != null);
        }
    }

    static String link(PublishedIndex index, LocalDate date) {
        return Factsheets.link(index) + "/closes/" + date;
    }

    /** The date of the close that is nearest to one without a close, and the earlier of two that are as near. */
    static LocalDate nearest(IndexView view, LocalDate date) {
        return Stream.concat(view.closeBefore(date).stream(), view.closeAfter(date).stream())
                .map(CloseVersion::date)
                .min(Comparator.comparingLong(day -> Math.abs(ChronoUnit.DAYS.between(day, date))))
                .orElseThrow(() -> new Refusal(404, view.index().name() + " has no close yet."));
    }

    /** {@code versions} are those of one date. {@code asked} is the date that the visitor was led here from. */
    static ClosePage of(IndexView view, List<CloseVersion> versions, @Nullable LocalDate asked) {
        PublishedIndex index = view.index();
        CloseVersion current = versions.get(versions.size() - 1);
        LocalDate date = current.date();
        Optional<CloseVersion> previous = view.closeBefore(date);
        Optional<CloseVersion> next = view.closeAfter(date);
        Optional<Composition> held = view.grant().holdings() ? view.composition(date) : Optional.empty();
        List<Event> events = view.events(date, date);
        return new ClosePage(
                index,
                Factsheets.link(index),
                date,
                Words.date(date),
                asked == null || !view.versions(asked).isEmpty() ? null : Words.date(asked),
                Version.of(current),
                Figure.change(
                        current.level(),
                        previous.map(before -> index.onScaleOf(date, before)).orElse(null)),
                versions.stream().map(Version::of).toList(),
                previous.filter(before -> held.isPresent() && current.withdrawnAt() == null)
                        .flatMap(before ->
                                CloseParts.of(view, before, date).map(parts -> Moves.of(view, before, current, parts)))
                        .orElse(null),
                held.map(composition -> Factsheets.makeup(view, composition)).orElse(null),
                events.stream().map(Dated::of).toList(),
                Rebalances.days(view, events).isEmpty() ? null : Rebalances.link(index, date),
                previous.map(close -> link(index, close.date())).orElse(null),
                next.map(close -> link(index, close.date())).orElse(null));
    }
}
