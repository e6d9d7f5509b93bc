package org.indexwerk.publication.site;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.formats.factsheet.CurveChart;
import org.indexwerk.formats.factsheet.Dated;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Makeup;
import org.indexwerk.formats.factsheet.Returns;
import org.indexwerk.formats.factsheet.Rules;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.methods.MethodFormat;
import org.indexwerk.formats.methods.MethodFormats;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Quote;
import org.jspecify.annotations.Nullable;

/**
 * All that an index's page shows beside its charts.
 *
 * @param backtestUntil the last simulated date, if there is one
 * @param exposure a volatility target's newest
 * @param figures what its methodology shows of the last close
 */
public record IndexPage(
        Ticker ticker,
        Sections sections,
        Grant grant,
        Returns returns,
        @Nullable String backtestUntil,
        List<Fact> facts,
        List<String> rules,
        @Nullable Makeup makeup,
        @Nullable ComingRebalance rebalance,
        Rebalances.@Nullable Summary lastRebalance,
        @Nullable String exposure,
        List<CurveChart> curves,
        List<Fact> figures,
        @Nullable ResetDistance reset,
        List<Dated> coming,
        List<Dated> events,
        List<Dated> announcements,
        List<Day> closes) {
    private static final int RECENT = 8;
    private static final int NEWS = 3;

    /** A recent close. */
    public record Day(String date, String link, String level, Figure change, int version) {}

    static IndexPage of(Sections sections, IndexView view, Quote quote) {
        List<CloseVersion> closes = view.closes(null, null);
        List<Close> comparable = Factsheets.closes(view.index(), closes);
        List<Event> happened = view.events(null, null);
        Optional<IndexDefinition> definition = view.definition();
        Optional<Composition> composition = view.grant().holdings() ? view.composition(null) : Optional.empty();
        List<Dated> events = new ArrayList<>(happened.stream()
                .filter(event -> !event.kind().isWarning() || event.kind() == Event.Kind.TERMINATED)
                .map(Dated::of)
                .toList());
        Collections.reverse(events);
        Optional<MethodFormat<?>> format = MethodFormats.named(view.index().methodology());
        return new IndexPage(
                Ticker.of(view, quote),
                sections,
                view.grant(),
                Returns.of(comparable),
                Factsheets.backtestUntil(comparable),
                definition.map(Rules::keyFacts).orElse(List.of()),
                definition
                        .map(
                                view.grant().holdings()
                                        ? MethodFormats::sentences
                                        : MethodFormats::sentencesWithoutUnderlying)
                        .orElse(List.of()),
                composition
                        .filter(held -> MethodFormats.shownOf(view.index().methodology()) == MethodFormat.Shown.MEMBERS)
                        .map(held -> Factsheets.makeup(view, held))
                        .orElse(null),
                view.grant().holdings()
                        ? view.proForma(null).map(ComingRebalance::of).orElse(null)
                        : null,
                sections.hasRebalances() ? Rebalances.last(view, happened) : null,
                composition
                        .map(held -> held.parameters().get("exposure"))
                        .map(exposure -> Words.percent(exposure, 1))
                        .orElse(null),
                format.flatMap(own -> composition.map(held -> own.curves(held.holdings(), held.parameters())))
                        .orElse(List.of()),
                format.flatMap(own -> composition.map(held -> own.figures(held.parameters())))
                        .orElse(List.of()),
                ResetDistance.of(view, quote),
                view.grant().holdings() ? view.outlook().map(IndexPage::coming).orElse(List.of()) : List.of(),
                events.stream().limit(RECENT).toList(),
                announcements(view).limit(NEWS).toList(),
                recent(view.index(), closes));
    }

    static Stream<Dated> announcements(IndexView view) {
        return view.announcements().stream()
                .map(notice -> new Dated(
                        Words.date(notice.date()), String.valueOf(notice.title()), String.valueOf(notice.text())));
    }

    private static List<Dated> coming(Outlook outlook) {
        Stream<Map.Entry<LocalDate, Dated>> actions = Stream.concat(
                        outlook.adjustments().stream(), outlook.actions().stream())
                .distinct()
                .map(event -> Map.entry(event.date(), Dated.of(event)));
        Stream<Map.Entry<LocalDate, Dated>> reviews = outlook.reviews().stream()
                .map(review -> Map.entry(
                        review.adjustmentDay(),
                        new Dated(
                                Words.date(review.adjustmentDay()),
                                "Rebalance",
                                review.selectionDay().equals(review.adjustmentDay())
                                        ? ""
                                        : "Selection on " + Words.date(review.selectionDay()))));
        return Stream.concat(actions, reviews)
                .sorted(Map.Entry.comparingByKey())
                .limit(RECENT)
                .map(Map.Entry::getValue)
                .toList();
    }

    private static List<Day> recent(PublishedIndex index, List<CloseVersion> closes) {
        List<Day> days = new ArrayList<>();
        for (int i = closes.size() - 1; i >= Math.max(0, closes.size() - RECENT); i--) {
            CloseVersion close = closes.get(i);
            days.add(new Day(
                    Words.date(close.date()),
                    ClosePage.link(index, close.date()),
                    Words.level(close.level()),
                    Figure.change(close.level(), i == 0 ? null : index.onScaleOf(close.date(), closes.get(i - 1))),
                    close.version()));
        }
        return days;
    }
}
