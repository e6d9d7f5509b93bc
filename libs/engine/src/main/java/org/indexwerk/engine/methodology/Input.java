package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.FactRef;
import org.jspecify.annotations.Nullable;

/** An instrument or an inner index whose close a day reads. */
public interface Input {
    String id();

    /** Its close of exactly that date. */
    OptionalDouble closeOn(LocalDate date);

    /** Where that close stands, if it is a fact. */
    List<FactRef> closeRef(@Nullable LocalDate date);

    TradingCalendar calendar(LocalDate date);

    /** Whether its close of that date is due, and has not come. */
    boolean owesClose(LocalDate date);

    /** Tells it that no input has a close on that date, so that it can doubt a long gap from its first day. */
    void isSkipped(LocalDate date);
}
