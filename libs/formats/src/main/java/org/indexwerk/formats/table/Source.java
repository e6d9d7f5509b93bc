package org.indexwerk.formats.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;

/** The bytes of a file, which can be read more than once. */
public interface Source {
    long size() throws IOException;

    InputStream open() throws IOException;

    static Source of(Path file) {
        return new Source() {
            @Override
            public long size() throws IOException {
                return Files.size(file);
            }

            @Override
            public InputStream open() throws IOException {
                return Files.newInputStream(file);
            }
        };
    }

    static Source of(byte[] content) {
        return new Source() {
            @Override
            public long size() {
                return content.length;
            }

            @Override
            public InputStream open() {
                return new ByteArrayInputStream(content);
            }
        };
    }

    /** The refusal for a file with nothing in it. {@code otherwise} says how to write that there is nothing to list. */
    static Refusal empty(String otherwise) {
        return new Refusal(
                0,
                "The file is empty, as after a failed export. Export it again. If there is nothing to list, remove it or "
                        + otherwise + ".");
    }

    /** The refusal for a file that the system, or an unpacker, could not read. */
    static Refusal unreadable(IOException cause) {
        if (cause instanceof java.nio.file.NoSuchFileException) {
            return new Refusal(0, "There is no such file. Check the path.");
        }
        if (cause instanceof java.nio.file.AccessDeniedException) {
            return new Refusal(0, "The file may not be read. Check its permissions.");
        }
        return new Refusal(
                0,
                "The file cannot be read (" + Words.printable(String.valueOf(cause.getMessage()))
                        + "). It may be damaged or cut short: download or save it again.");
    }
}
