package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Gain.Source;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.engine.levels.RunListener;
import org.jspecify.annotations.Nullable;

/** Collects where the index points of a period come from, and tells the listener at its close. No level depends on it. */
@SuppressWarnings("EnumOrdinal") // Every close books here, and an EnumMap would box each sum.
public final class Ledger {

    private static final List<Source> SOURCES = List.of(Source.values());

    private final RunListener listener;
    private final boolean attributes;
    private final double[] pointsBySource = new double[SOURCES.size()];
    private final Map<String, Double> pointsByMember = new LinkedHashMap<>();
    // A run that is resumed without its ledger has not seen its first period begin, so it says nothing of that one.
    private double baseLevel = Double.NaN;
    private double turnover;
    private @Nullable List<Gain> closedGains;
    private List<Reweighting> reweightings = List.of();

    /** What has been booked in a period so far, in plain values that can be stored. */
    public record Open(double baseLevel, Map<Source, Double> sources, Map<String, Double> members, double turnover) {}

    Ledger(RunListener listener) {
        this.listener = listener;
        attributes = listener.attributes();
    }

    /** Whether anyone asks for more than fees, costs and turnover. What takes time to book is booked only then. */
    public boolean attributes() {
        return attributes;
    }

    public void book(Source source, double points) {
        pointsBySource[source.ordinal()] += points;
    }

    public void bookMember(String instrument, double points) {
        pointsByMember.merge(instrument, points, Double::sum);
    }

    /** {@code weightChanges} is Σ |new weight − old weight| without cash, which counts both the sales and the purchases. */
    public void trade(LocalDate day, double weightChanges) {
        if (weightChanges != 0) {
            turnover += weightChanges / 2;
            listener.traded(day, weightChanges / 2);
        }
    }

    /** A basket has traded at the close. */
    public void reweighed(List<Reweighting> lines) {
        reweightings = lines;
    }

    /** Once a close's trades are done. Nothing unless it attributes, and has seen the whole period. */
    public @Nullable Breakdown takeBreakdown() {
        Breakdown breakdown = closedGains == null ? null : new Breakdown(closedGains, turnover, reweightings);
        closedGains = null;
        turnover = 0;
        reweightings = List.of();
        return breakdown;
    }

    /** Nothing unless it attributes. */
    public @Nullable Open save() {
        if (!attributes || !(baseLevel > 0)) {
            return null;
        }
        Map<Source, Double> sources = new EnumMap<>(Source.class);
        for (Source source : SOURCES) {
            if (pointsBySource[source.ordinal()] != 0) {
                sources.put(source, pointsBySource[source.ordinal()]);
            }
        }
        return new Open(baseLevel, sources, new LinkedHashMap<>(pointsByMember), turnover);
    }

    public void restore(@Nullable Open open) {
        if (attributes && open != null) {
            baseLevel = open.baseLevel();
            open.sources().forEach(this::book);
            pointsByMember.putAll(open.members());
            turnover = open.turnover();
        }
    }

    /** The index is rescaled within the period. */
    public void scale(double factor) {
        baseLevel *= factor;
        Arrays.setAll(pointsBySource, source -> pointsBySource[source] * factor);
        pointsByMember.replaceAll((instrument, points) -> points * factor);
    }

    /** Ends the period with the close of {@code day}, and begins the next at the {@code carried} level. */
    public void close(LocalDate day, double carried) {
        if (baseLevel > 0) {
            double charged = -pointsBySource[Source.FEES.ordinal()] - pointsBySource[Source.COSTS.ordinal()];
            if (charged != 0) {
                listener.charged(day, charged / baseLevel);
            }
            if (attributes) {
                closedGains = gains();
                listener.gained(day, closedGains);
            }
        }
        baseLevel = carried;
        Arrays.fill(pointsBySource, 0);
        pointsByMember.clear();
    }

    private List<Gain> gains() {
        List<Gain> gains = new ArrayList<>();
        pointsByMember.forEach(
                (instrument, points) -> gains.add(new Gain(Source.MEMBER, instrument, points / baseLevel)));
        for (Source source : SOURCES) {
            double points = pointsBySource[source.ordinal()];
            if (points != 0) {
                gains.add(new Gain(source, "", points / baseLevel));
            }
        }
        return gains;
    }
}
