package org.indexwerk.cli.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.cli.figures.FigureCard;
import org.indexwerk.cli.figures.FigureSet;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.statistics.Performance;
import org.indexwerk.formats.factsheet.Dated;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.History;
import org.indexwerk.formats.factsheet.Makeup;
import org.indexwerk.formats.factsheet.Returns;
import org.indexwerk.formats.factsheet.Rules;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.methods.MethodFormat;
import org.indexwerk.formats.methods.MethodFormats;
import org.jspecify.annotations.Nullable;

/**
 * One index's part of a report.
 *
 * @param number its place in the report, from 0
 * @param outcome none if it has no close
 * @param figures none unless they were asked for
 */
public record Sheet(
        int number,
        String id,
        String name,
        String kind,
        String currency,
        boolean generated,
        List<String> failures,
        @Nullable Outcome outcome,
        @Nullable FigureCard figures,
        List<String> rules,
        List<Fact> facts,
        List<Dated> events,
        int warningCount,
        List<WarningGroup> warnings) {
    private static final int RECENT = 8;
    private static final ObjectMapper JSON = new ObjectMapper();

    /**
     * What its closes come to.
     *
     * @param history what the charts draw, as JSON
     * @param backtestUntil the last simulated date, or empty
     * @param exposure a volatility target's last, or empty
     */
    public record Outcome(
            String level,
            int decimals,
            Figure change,
            String state,
            String first,
            String last,
            String history,
            Returns returns,
            Figure yearly,
            String volatility,
            Figure drawdown,
            String backtestUntil,
            boolean rescaled,
            String exposure,
            @Nullable Makeup makeup) {}

    static Sheet of(int number, IndexResult result, OpenBook book, BookRun run, @Nullable FigureSet figures) {
        List<Close> closes = result.closes();
        IndexDefinition definition = closes.isEmpty()
                ? result.definition()
                : result.timeline().on(closes.get(closes.size() - 1).date());
        List<Event> events = new ArrayList<>(result.events());
        Collections.reverse(events);
        List<WarningGroup> warnings = WarningGroup.of(result);
        return new Sheet(
                number,
                definition.id(),
                definition.name(),
                MethodFormats.of(definition).title(),
                definition.currency(),
                book.isGenerated(definition.id()),
                book.failures(result),
                closes.isEmpty() ? null : outcome(result, definition, book, run),
                figures == null
                        ? null
                        : figures.of(definition.id())
                                .map(own -> FigureCard.of(own, figures))
                                .orElse(null),
                MethodFormats.sentences(definition),
                Rules.keyFacts(definition),
                events.stream()
                        .filter(event -> !event.kind().isWarning())
                        .limit(RECENT)
                        .map(Dated::of)
                        .toList(),
                warnings.stream().mapToInt(WarningGroup::count).sum(),
                warnings);
    }

    private static Outcome outcome(IndexResult result, IndexDefinition definition, OpenBook book, BookRun run) {
        List<Close> closes = result.comparableCloses();
        Close last = closes.get(closes.size() - 1);
        MethodFormat.Shown shown = MethodFormats.of(definition).shown();
        NavigableMap<LocalDate, Double> exposures = new TreeMap<>();
        AtomicReference<List<Holding>> held = new AtomicReference<>(List.of());
        if (shown != MethodFormat.Shown.NOTHING) {
            run.holdings(definition.id(), (day, holdings) -> {
                held.set(holdings);
                if (shown == MethodFormat.Shown.EXPOSURE && !holdings.isEmpty()) {
                    exposures.put(day, holdings.get(0).weight());
                }
            });
        }
        List<Holding> members = shown != MethodFormat.Shown.MEMBERS ? List.of() : Objects.requireNonNull(held.get());
        Performance all = Performance.of(closes).orElse(null);
        OptionalDouble volatility = all == null ? OptionalDouble.empty() : all.volatility();
        return new Outcome(
                Words.level(result.published(last.date(), last.level())),
                result.published(last.date(), last.level()).scale(),
                closes.size() < 2
                        ? Figure.NONE
                        : Figure.change(OptionalDouble.of(
                                last.level() / closes.get(closes.size() - 2).level() - 1)),
                result.failure() != null ? "Stopped" : last.status() == Close.Status.TERMINATED ? "Terminated" : "",
                Words.date(closes.get(0).date()),
                Words.date(last.date()),
                json(History.of(closes, result.events(), List.of(), exposures)),
                Returns.of(closes),
                all == null ? Figure.NONE : Figure.change(all.yearlyReturn()),
                volatility.isPresent() ? Words.percent(volatility.getAsDouble(), 2) : Figure.NONE.text(),
                all == null ? Figure.NONE : Figure.change(-all.largestDrawdown().depth()),
                closes.stream()
                        .filter(close -> close.status() == Close.Status.BACKTEST)
                        .reduce((earlier, later) -> later)
                        .map(close -> Words.date(close.date()))
                        .orElse(""),
                result.timeline().ofType(Decision.Type.RESCALE).stream()
                        .anyMatch(rescaling -> !rescaling.effective().isAfter(last.date())),
                exposures.isEmpty() ? "" : Words.percent(exposures.lastEntry().getValue(), 1),
                members.isEmpty()
                        ? null
                        : Makeup.of(
                                last.date(),
                                members,
                                members.stream()
                                        .map(Holding::instrument)
                                        .collect(Collectors.toMap(
                                                id -> id, id -> book.facts().instrument(id, last.date()))),
                                definition.currency(),
                                Map.of()));
    }

    private static String json(History history) {
        try {
            return JSON.writeValueAsString(history);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
