package org.indexwerk.engine.agenda;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.jspecify.annotations.Nullable;

/** What some coming days bring one index, as far as the facts tell. */
public record Agenda(List<Item> items, @Nullable ProForma proForma) {
    /** In the order in which those of one day are listed. */
    public enum Kind {
        PROBLEM,
        DECISION,
        HOLIDAY,
        CORPORATE_ACTION,
        START,
        ROLL,
        SELECTION,
        ADJUSTMENT;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code subject} is an instrument or a calendar, or empty. */
    public record Item(LocalDate date, Kind kind, String subject, String status, String detail) {}

    /**
     * As it is seen on one day, and where the index stands then.
     *
     * @param on listed itself unless the index has closed it
     * @param closedThrough the day up to which it has closed, but no later than {@code on}
     * @param failure why it gets no further than that
     */
    public record View(
            LocalDate on,
            LocalDate through,
            @Nullable LocalDate closedThrough,
            @Nullable String failure) {
        /** Of an index that has closed up to {@code newestClose}. On an earlier day, it had not failed yet. */
        public static View of(
                LocalDate on, LocalDate through, @Nullable LocalDate newestClose, @Nullable String failure) {
            return newestClose != null && newestClose.isAfter(on)
                    ? new View(on, through, on, null)
                    : new View(on, through, newestClose, failure);
        }
    }

    public Agenda {
        items = List.copyOf(items);
    }

    /** {@code saved} is any state of the index from no later than the view has it closed. It is calculated on from there. */
    public static Agenda of(IndexDefinition index, IndexState saved, Market market, TickBoard ticks, View view) {
        return new AgendaDraft(index, market, view).from(saved, ticks);
    }
}
