package org.indexwerk.marketdata.corrections;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.SeriesKind;
import org.jspecify.annotations.Nullable;

/** What can be corrected. Definitions and decisions are not among it: they change through the committee. */
enum FactKind {
    CLOSE(SeriesKind.CLOSES),
    VOLUME(SeriesKind.VOLUMES),
    RATE(SeriesKind.RATES),
    FX(SeriesKind.FX),
    SHARES(SeriesKind.SHARES),
    FREE_FLOAT(SeriesKind.FREE_FLOATS),
    FORWARD(SeriesKind.FORWARDS),
    FIELD(SeriesKind.FIELDS),
    WEIGHT(SeriesKind.WEIGHTS),
    TEXT(SeriesKind.TEXTS),
    SECOND_CLOSE(SeriesKind.SECOND_CLOSES),
    SECOND_RATE(SeriesKind.SECOND_RATES),
    SECOND_FX(SeriesKind.SECOND_FX),
    TICK(null),
    INSTRUMENT(null),
    ACTION(null),
    WITHHOLDING(null),
    CALENDAR(null),
    DISRUPTION(null),
    CONFIRMATION(null),
    CHECK(null);

    /** Those that a {@link FactTable} lists. Ticks are too many, and some are not in the journal. */
    static final List<FactKind> TABULATED =
            Stream.of(values()).filter(kind -> kind != TICK).toList();

    final @Nullable SeriesKind series;

    FactKind(@Nullable SeriesKind series) {
        this.series = series;
    }

    static Optional<FactKind> named(String name) {
        return Stream.of(values()).filter(kind -> kind.label().equals(name)).findFirst();
    }

    static String unknown(String name) {
        return "'" + name + "' is no kind of fact that can be corrected. The kinds are "
                + Stream.of(values()).map(FactKind::label).collect(Collectors.joining(", "))
                + ". A definition changes through the committee.";
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
