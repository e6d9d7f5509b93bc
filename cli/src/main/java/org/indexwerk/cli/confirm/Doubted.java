package org.indexwerk.cli.confirm;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.facts.Confirmation;

/** A place that has doubts, and keeps their confirmations. */
interface Doubted {
    /** The open ones, the oldest first. */
    List<Doubt> doubts() throws IOException;

    /** Records them, and says what has come of it. */
    void confirm(List<Confirmation> confirmations, PrintWriter out) throws IOException;
}
