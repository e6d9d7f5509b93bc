package org.indexwerk.publication.site;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.views.IndexView;

/**
 * How a close follows from the one before, as far as the published holdings tell: each member's units times its move.
 *
 * @param rest what no price move accounts for, in index points
 */
public record Moves(String previousDate, String previousLevel, List<Line> lines, Figure rest) {
    private static final int MOST_LINES = 100;

    /** {@code change} is that of the price in the index's currency. */
    public record Line(String name, String before, String after, Figure change, Figure points) {}

    private record Move(Holding before, Holding after) {
        double points() {
            return before.units() * (after.price() * after.fx() - before.price() * before.fx());
        }
    }

    /** {@code events} are those since the previous close. A member that one of them adjusted has no comparable price. */
    static Moves of(
            IndexView view,
            CloseVersion previous,
            CloseVersion close,
            Composition before,
            Composition after,
            List<Event> events) {
        Set<String> adjusted = events.stream()
                .filter(event -> !event.kind().isWarning())
                .map(Event::instrument)
                .collect(Collectors.toSet());
        Map<String, Holding> now = new HashMap<>();
        after.holdings().forEach(holding -> now.put(holding.instrument(), holding));
        List<Move> moves = before.holdings().stream()
                .filter(held -> !adjusted.contains(held.instrument()))
                .flatMap(held -> Stream.ofNullable(now.get(held.instrument())).map(later -> new Move(held, later)))
                .sorted(Comparator.comparingDouble(move -> -Math.abs(move.points())))
                .limit(MOST_LINES)
                .toList();
        Map<String, Instrument> instruments = view.instruments(before.holdings());
        int decimals = view.index().decimals();
        double whole = close.level().subtract(previous.level()).doubleValue();
        return new Moves(
                Words.date(previous.date()),
                Words.level(previous.level()),
                moves.stream().map(move -> line(move, instruments, decimals)).toList(),
                points(
                        whole
                                - moves.stream()
                                        .mapToDouble(move -> Numbers.round(move.points(), decimals))
                                        .sum(),
                        decimals));
    }

    private static Line line(Move move, Map<String, Instrument> instruments, int decimals) {
        String id = move.before().instrument();
        double start = move.before().price() * move.before().fx();
        return new Line(
                Optional.ofNullable(instruments.get(id)).map(Instrument::name).orElse(id),
                Words.number(move.before().price()),
                Words.number(move.after().price()),
                start == 0
                        ? Figure.NONE
                        : Figure.change(move.after().price() * move.after().fx() / start - 1),
                points(move.points(), decimals));
    }

    private static Figure points(double points, int decimals) {
        BigDecimal rounded = Numbers.decimal(points, decimals);
        String size = Words.level(rounded.abs());
        return switch (rounded.signum()) {
            case 0 -> new Figure(size, "flat");
            case 1 -> new Figure("+" + size, "up");
            default -> new Figure("−" + size, "down");
        };
    }
}
