package org.indexwerk.publication.site;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.views.IndexView;

/**
 * How a close follows from the one before, in index points that add up as they are shown.
 *
 * @param previousLevel on the scale of this close
 * @param complete whether nothing but rounding is left in {@code rest}
 */
public record Moves(
        String previousDate, String previousLevel, boolean rescaled, List<Line> lines, Figure rest, boolean complete) {
    private static final int MOST_MEMBERS = 100;

    /** A member's {@code change} is that of the position, with its payments and in the index's currency. */
    public record Line(String name, boolean left, String before, String after, String change, BigDecimal gain) {
        public Figure points() {
            return signed(gain);
        }
    }

    static Moves of(IndexView view, CloseVersion previous, CloseVersion close, CloseParts parts) {
        int decimals = Math.max(close.level().scale(), previous.level().scale());
        BigDecimal base = view.index().onScaleOf(close.date(), previous).setScale(decimals, RoundingMode.HALF_UP);
        List<Gain> members = parts.breakdown().gains().stream()
                .filter(gain -> gain.source() == Gain.Source.MEMBER)
                .sorted(Comparator.comparingDouble(gain -> -Math.abs(gain.fraction())))
                .toList();
        Wording wording = new Wording(view, parts, base);
        List<Line> lines = new ArrayList<>();
        members.stream().limit(MOST_MEMBERS).map(wording::member).forEach(lines::add);
        if (members.size() > MOST_MEMBERS) {
            lines.add(wording.plain(
                    Words.count(members.size() - MOST_MEMBERS, "other member", "other members"),
                    members.stream()
                            .skip(MOST_MEMBERS)
                            .mapToDouble(Gain::fraction)
                            .sum()));
        }
        parts.breakdown().gains().stream()
                .filter(gain -> gain.source() != Gain.Source.MEMBER)
                .map(wording::source)
                .forEach(lines::add);
        return new Moves(
                Words.date(previous.date()),
                Words.level(base),
                base.compareTo(previous.level()) != 0,
                lines,
                signed(lines.stream().map(Line::gain).reduce(close.level().subtract(base), BigDecimal::subtract)),
                parts.published());
    }

    private static Figure signed(BigDecimal points) {
        String size = Words.level(points.abs());
        return switch (points.signum()) {
            case 0 -> new Figure(size, "flat");
            case 1 -> new Figure("+" + size, "up");
            default -> new Figure("−" + size, "down");
        };
    }

    /** Gives each gain its name, its prices and its points. */
    private static final class Wording {
        private final CloseParts parts;
        private final BigDecimal base;
        private final Map<String, String> names;
        private final Map<String, Double> lastPrices = new HashMap<>();

        Wording(IndexView view, CloseParts parts, BigDecimal base) {
            this.parts = parts;
            this.base = base;
            List<String> ids = new ArrayList<>(parts.before().keySet());
            ids.addAll(parts.after().keySet());
            names = Factsheets.names(view.instrumentsById(ids));
            parts.breakdown().reweightings().stream()
                    .filter(line -> line.step() == Reweighting.Step.LEAVES)
                    .forEach(line -> lastPrices.put(line.instrument(), line.price()));
        }

        Line member(Gain gain) {
            String id = gain.instrument();
            Holding old = parts.before().get(id);
            Holding now = parts.after().get(id);
            Double price = now == null ? lastPrices.get(id) : Double.valueOf(now.price());
            return new Line(
                    names.getOrDefault(id, id),
                    now == null,
                    old == null ? "–" : Words.number(old.price()),
                    price == null ? "–" : Words.number(price),
                    old == null || old.weight() == 0
                            ? "–"
                            : Figure.change(gain.fraction() / old.weight()).text(),
                    points(gain.fraction()));
        }

        /** An underlying is the first of the holdings. After a roll, the new one has no comparable price. */
        Line source(Gain gain) {
            Holding old = parts.before().values().stream().findFirst().orElse(null);
            Holding now = old == null ? null : parts.after().get(old.instrument());
            if (gain.source() != Gain.Source.UNDERLYING || old == null || now == null || old.price() == 0) {
                return plain(Contributions.nameOf(gain.source()), gain.fraction());
            }
            return new Line(
                    names.getOrDefault(old.instrument(), old.instrument()),
                    false,
                    Words.number(old.price()),
                    Words.number(now.price()),
                    Figure.change(now.price() / old.price() - 1).text(),
                    points(gain.fraction()));
        }

        Line plain(String name, double fraction) {
            return new Line(name, false, "", "", "", points(fraction));
        }

        private BigDecimal points(double fraction) {
            return Numbers.decimal(fraction * base.doubleValue(), base.scale());
        }
    }
}
