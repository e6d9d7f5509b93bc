package org.indexwerk.formats.series;

import org.indexwerk.formats.contents.Contents;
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

    public SeriesFiles(Contents contents) {
        this.contents = contents;
        this.downloads = new Downloads(contents);
    }

    public void read(String file, Source source, ValueKind kind, FileSettings settings, Findings findings) {
        SeriesReader.read(null, file, source, kind, settings, findings, this);
    }
}
