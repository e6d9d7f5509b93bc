package org.indexwerk.formats.table;

import java.io.IOException;
import java.io.Writer;

/**
 * Turns Parquet into CSV, which is then read and checked like any other. The command line provides it through
 * {@link java.util.ServiceLoader}, so that the services need not hold its libraries.
 */
public interface ParquetDecoder {

    /** Writes the headings, and then a line for each row. Throws a {@code Refusal} for what a table cannot hold. */
    void writeCsv(byte[] parquet, Writer out) throws IOException;
}
