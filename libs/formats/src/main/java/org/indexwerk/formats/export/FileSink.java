package org.indexwerk.formats.export;

import java.io.IOException;
import java.io.Writer;

/** Takes files one after the other. */
@FunctionalInterface
public interface FileSink {
    /** Starts the file at that path. The one before must have been flushed, and no writer is to be closed. */
    Writer next(String path) throws IOException;
}
