package org.indexwerk.engine.methods.futures;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.methodology.ComingRoll;

/** A rule that says how many of which contracts an index holds after each close. */
interface Quantities {
    /** Sets them up at the close of the start date. */
    void start(LocalDate day);

    /** Goes on to the close of {@code day}, and says whether they have changed. */
    boolean close(LocalDate day);

    /** By contract. */
    Map<String, Double> held();

    /** The contracts that it does not hold, and whose closes the close of {@code day} reads all the same. */
    List<String> watched(LocalDate day);

    List<RootRoll> save();

    /** What lies ahead of it from {@code from} through {@code through}. A contract that will be lacking is among it. */
    List<ComingRoll> coming(LocalDate from, LocalDate through);
}
