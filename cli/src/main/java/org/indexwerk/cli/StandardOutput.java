package org.indexwerk.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output. A reader that has had enough, as {@code head} has, is no failure, while a full disk is one. */
final class StandardOutput extends OutputStream {
    // The bits of a file's mode that give its type, and their values for a pipe and a socket.
    private static final int TYPE = 0xF000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private boolean readerHasGone;

    @Override
    public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (readerHasGone) {
            return;
        }
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            // Java gives the cause only in words, and those are in the user's language.
            int type = (int) Files.getAttribute(Path.of("/dev/fd/1"), "unix:mode") & TYPE;
            readerHasGone = type == PIPE || type == SOCKET;
            if (!readerHasGone) {
                throw e;
            }
        }
    }
}
