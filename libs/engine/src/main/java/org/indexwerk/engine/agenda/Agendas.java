package org.indexwerk.engine.agenda;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;

/** Looks ahead from a day of a book's run. */
public final class Agendas {
    private Agendas() {}

    /** What the days from {@code on} through {@code through} bring an index, as it is seen on the first of them. */
    public static Agenda of(BookRun run, String id, LocalDate on, LocalDate through) {
        IndexResult result = run.result(id);
        List<Close> closes = result.closes();
        LocalDate newest =
                closes.isEmpty() ? null : closes.get(closes.size() - 1).date();
        IndexResult.Failure failure = result.failure();
        return Agenda.of(
                result.definition(),
                IndexState.NOT_STARTED,
                run.market(),
                new TickBoard(run::ticks),
                Agenda.View.of(
                        on,
                        through,
                        newest,
                        failure == null ? null : "Cannot calculate " + failure.date() + ". " + failure.message()));
    }
}
