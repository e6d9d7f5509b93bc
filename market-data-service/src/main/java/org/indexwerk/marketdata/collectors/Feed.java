package org.indexwerk.marketdata.collectors;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.indexwerk.marketdata.api.Bodies;

/** A collector's source, open for one look. */
interface Feed extends AutoCloseable {
    /** A larger file is refused. The records keep each one whole, in the database. */
    int LARGEST_BYTES = 64 * Bodies.MEBIBYTE;

    /** How long one file may take to arrive. */
    Duration PATIENCE = Duration.ofMinutes(5);

    /**
     * A file at the source.
     *
     * @param key tells it from the source's other files
     * @param stamp changes when the file does
     */
    record File(String key, String name, String stamp, long bytes) {}

    /** The files to take, the oldest first. */
    List<File> list() throws IOException;

    /** At most one byte more than it was listed with. It throws an {@code AccessDeniedException} if that is forbidden. */
    byte[] read(File file) throws IOException;

    /** The {@code sources.yaml} that lay beside the files when they were listed. */
    Optional<File> settings();

    @Override
    void close();
}
