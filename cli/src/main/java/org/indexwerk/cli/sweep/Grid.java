package org.indexwerk.cli.sweep;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.indexwerk.cli.CommandException;

/** Every combination of some settings' values. The rows count from 1, and the last axis changes fastest. */
record Grid(List<Axis> axes) {
    static final int MOST_ROWS = 10_000;

    Grid {
        requireWithinLimit(axes.stream()
                .map(axis -> BigInteger.valueOf(axis.values().size()))
                .reduce(BigInteger.ONE, BigInteger::multiply));
    }

    static void requireWithinLimit(BigInteger rows) {
        if (rows.compareTo(BigInteger.valueOf(MOST_ROWS)) > 0) {
            throw new CommandException(String.format(
                    Locale.US,
                    "That makes %,d combinations or more, and a sweep takes at most %,d. Take larger steps, or vary fewer settings.",
                    rows,
                    MOST_ROWS));
        }
    }

    int size() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, Math::multiplyExact);
    }

    List<Integer> rows() {
        return IntStream.rangeClosed(1, size()).boxed().toList();
    }

    /** For each axis, where that row's value stands on it. */
    List<Integer> positions(int row) {
        List<Integer> positions = new ArrayList<>();
        int rest = row - 1;
        for (int axis = axes.size() - 1; axis >= 0; axis--) {
            int count = axes.get(axis).values().size();
            positions.add(rest % count);
            rest /= count;
        }
        Collections.reverse(positions);
        return positions;
    }

    List<Axis.Value> values(int row) {
        List<Integer> positions = positions(row);
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).values().get(positions.get(axis)))
                .toList();
    }

    List<String> labels(int row) {
        return values(row).stream().map(Axis.Value::label).toList();
    }

    /** As in "factor.leverage=3, factor.resetLevel=10%". */
    String settings(int row) {
        StringJoiner settings = new StringJoiner(", ");
        List<String> labels = labels(row);
        for (int axis = 0; axis < axes.size(); axis++) {
            settings.add(axes.get(axis).key() + "=" + labels.get(axis));
        }
        return settings.toString();
    }
}
