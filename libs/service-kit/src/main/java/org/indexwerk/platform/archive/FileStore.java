package org.indexwerk.platform.archive;

import java.io.IOException;
import java.util.Optional;

/** Keeps files that are written once and never change. Names are relative, with {@code /} between their parts. */
interface FileStore {

    /** Returns once the file is durable. Nobody ever sees a part of it. */
    void put(String name, byte[] content) throws IOException;

    Optional<byte[]> get(String name) throws IOException;

    Optional<byte[]> get(String name, long offset, int length) throws IOException;
}
