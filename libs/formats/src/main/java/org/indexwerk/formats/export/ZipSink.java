package org.indexwerk.formats.export;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs files as they are written. Unless it is finished, the zip file has no directory, and so cannot pass for whole. */
public final class ZipSink implements FileSink {
    private final ZipOutputStream zip;
    private final Writer text;

    public ZipSink(OutputStream out) {
        zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16), StandardCharsets.UTF_8);
        zip.setLevel(Deflater.BEST_SPEED);
        text = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8), 1 << 16);
    }

    @Override
    public Writer next(String path) throws IOException {
        text.flush();
        zip.putNextEntry(new ZipEntry(path));
        return text;
    }

    public void finish() throws IOException {
        text.close();
    }
}
