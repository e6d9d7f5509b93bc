package org.indexwerk.formats.export;

import java.io.Flushable;
import java.io.IOException;
import java.util.Locale;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.results.CsvOutput;
import org.jspecify.annotations.Nullable;

/** Writes ticks into numbered files. Ticks of one stamp count in the order of their files' names and lines. */
public final class TickFiles implements Flushable {
    private final FileSink files;
    private final String stem;
    private @Nullable CsvOutput csv;
    private long rows;

    private TickFiles(FileSink files, String stem) {
        this.files = files;
        this.stem = stem;
    }

    static TickFiles history(FileSink files) {
        return new TickFiles(files, "history");
    }

    /** They sort after the loaded ticks, as they count after them. */
    public static TickFiles live(FileSink files) {
        return new TickFiles(files, "live");
    }

    public void add(String instrument, long nanos, double price) throws IOException {
        if (csv == null || rows % BookWriter.ROWS_A_FILE == 0) {
            flush();
            String path = String.format(Locale.ROOT, "ticks/%s-%05d.csv", stem, rows / BookWriter.ROWS_A_FILE + 1);
            csv = new CsvOutput(files.next(path), "time", "instrument", "price");
        }
        csv.row(TickSeries.instant(nanos), instrument, price);
        rows++;
    }

    @Override
    public void flush() throws IOException {
        if (csv != null) {
            csv.flush();
        }
    }
}
