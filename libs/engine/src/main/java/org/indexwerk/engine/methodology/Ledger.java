package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Gain.Source;
import org.indexwerk.engine.levels.RunListener;

/** Collects where the index points of a period come from, and tells the listener at its close. No level depends on it. */
@SuppressWarnings("EnumOrdinal") // Every close books here, and an EnumMap would box each sum.
public final class Ledger {

    private static final List<Source> SOURCES = List.of(Source.values());

    private final RunListener listener;
    private final boolean attributes;
    private final double[] pointsBySource = new double[SOURCES.size()];
    private final Map<String, Double> pointsByMember = new LinkedHashMap<>();
    // A resumed run has not seen its first period begin, so it says nothing of that one.
    private double baseLevel = Double.NaN;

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
            listener.traded(day, weightChanges / 2);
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
                listener.gained(day, gains());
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
