package org.indexwerk.formats.table;

import java.io.Closeable;
import java.io.IOException;

/** One pass over the rows of a text or a sheet. */
interface Rows extends Closeable {
    /** Fills the row with the next one, or says that there is none. */
    boolean next(Row row) throws IOException;

    /** The share of the input that has been read, or 0 if that is unknown. */
    double progress();

    /** Starts a pass. */
    @FunctionalInterface
    interface Opener {
        Rows open() throws IOException;
    }
}
