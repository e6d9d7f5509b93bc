package org.indexwerk.marketdata.journal;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Origins;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;

/** A value of a day that has not begun has a mistyped date, and would make every day before it count as past. */
public final class FutureDates {
    /** The zone in which each day begins first. */
    private static final ZoneOffset EARLIEST_ZONE = ZoneOffset.ofHours(14);

    private FutureDates() {}

    /** Throws a {@link BookException} that names each series' first close, rate or FX rate of such a day. */
    public static void refuse(FactSet added, Origins origins, Instant now) {
        LocalDate today = LocalDate.ofInstant(now, EARLIEST_ZONE);
        List<Problem> problems = new ArrayList<>();
        for (SeriesKind kind : SeriesKind.values()) {
            // A volume stands in the row of a close, which is reported.
            if (!kind.isObserved() || kind == SeriesKind.VOLUMES) {
                continue;
            }
            added.seriesOf(kind).forEach((id, values) -> {
                int next = values.floor(today) + 1;
                if (next < values.size()) {
                    LocalDate date = values.dateAt(next);
                    problems.add(
                            new Problem(
                                    origins.of(FactRef.of(kind.factKind(), id, date))
                                            .orElse(new Place("the book", 0)),
                                    "The " + kind.noun() + " of " + id + " is dated " + date
                                            + ", a day that has not begun anywhere. Correct the date, or leave the row out until then."));
                }
            });
        }
        if (!problems.isEmpty()) {
            throw new BookException(problems);
        }
    }
}
