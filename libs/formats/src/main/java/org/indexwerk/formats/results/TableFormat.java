package org.indexwerk.formats.results;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;

/** A kind of file that results are written as. The command line brings more, with libraries that no service needs. */
public interface TableFormat {

    TableFormat CSV = new TableFormat() {
        @Override
        public String ending() {
            return "csv";
        }

        @Override
        public void write(ResultTable table, OutputStream out) throws IOException {
            table.writeCsv(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        }
    };

    /** Without the dot. */
    String ending();

    /** Throws if no such file can hold the table. */
    default void requireRoom(ResultTable table) {}

    /** Writes the whole file. The caller closes the stream. */
    void write(ResultTable table, OutputStream out) throws IOException;
}
