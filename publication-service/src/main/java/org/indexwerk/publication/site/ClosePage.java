package org.indexwerk.publication.site;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.formats.factsheet.Dated;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Makeup;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.views.IndexView;
import org.jspecify.annotations.Nullable;

/** One close: its versions, what the index held, and what happened that day. */
public record ClosePage(
        PublishedIndex index,
        String link,
        LocalDate day,
        String date,
        Version current,
        Figure change,
        List<Version> versions,
        @Nullable Moves moves,
        @Nullable Makeup makeup,
        List<Dated> events,
        @Nullable String previous,
        @Nullable String next) {
    private static final int NEIGHBOUR_DAYS = 31;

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

    /** Holdings from any other day would explain nothing. */
    private static Optional<Moves> moves(IndexView view, CloseVersion previous, CloseVersion close, Composition after) {
        return view.composition(previous.date())
                .filter(before ->
                        before.date().equals(previous.date()) && after.date().equals(close.date()))
                .map(before -> Moves.of(
                        view,
                        previous,
                        close,
                        before,
                        after,
                        view.events(previous.date().plusDays(1), close.date())));
    }

    static ClosePage of(IndexView view, LocalDate date) {
        PublishedIndex index = view.index();
        List<CloseVersion> versions = view.versions(date);
        if (versions.isEmpty()) {
            throw new Refusal(
                    404,
                    index.name() + " has no close on " + Words.date(date) + ". Go back, and choose a calculation day.");
        }
        CloseVersion current = versions.get(versions.size() - 1);
        Optional<CloseVersion> previous = view.closes(date.minusDays(NEIGHBOUR_DAYS), date.minusDays(1)).stream()
                .reduce((earlier, later) -> later);
        Optional<CloseVersion> next = view.closes(date.plusDays(1), date.plusDays(NEIGHBOUR_DAYS)).stream()
                .findFirst();
        Optional<Composition> held = view.grant().holdings() ? view.composition(date) : Optional.empty();
        return new ClosePage(
                index,
                Factsheets.link(index),
                date,
                Words.date(date),
                Version.of(current),
                Figure.change(
                        current.level(),
                        previous.map(before -> view.index().onScaleOf(current.date(), before))
                                .orElse(null)),
                versions.stream().map(Version::of).toList(),
                previous.filter(close -> current.withdrawnAt() == null)
                        .flatMap(close -> held.flatMap(after -> moves(view, close, current, after)))
                        .orElse(null),
                held.map(composition -> Factsheets.makeup(view, composition)).orElse(null),
                view.events(date, date).stream().map(Dated::of).toList(),
                previous.map(close -> link(index, close.date())).orElse(null),
                next.map(close -> link(index, close.date())).orElse(null));
    }
}
