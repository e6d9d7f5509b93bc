package org.indexwerk.formats.series;

import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.contents.SeriesStore;
import org.indexwerk.formats.downloads.Downloads;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.text.Findings;

/** Reads the dated tables of one book into its contents. */
public final class SeriesFiles {
    final Contents contents;
    /** The price files that are not in the contents yet, because their closes may be adjusted. */
    public final Downloads downloads;

    private final boolean second;

    /** {@code second} says that the files are a second source's, of which only closes and rates are taken. */
    public SeriesFiles(Contents contents, boolean second) {
        this.contents = contents;
        this.second = second;
        this.downloads = new Downloads(contents, second);
    }

    SeriesStore store(ValueKind kind) {
        return contents.series(kind, second);
    }

    public void read(String file, Source source, ValueKind kind, FileSettings settings, Findings findings) {
        SeriesReader.read(null, file, source, kind, settings, findings, this);
    }
}
