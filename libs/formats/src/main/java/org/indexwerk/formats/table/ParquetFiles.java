package org.indexwerk.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ServiceLoader;
import org.apache.commons.io.output.ProxyOutputStream;
import org.apache.commons.io.output.UnsynchronizedByteArrayOutputStream;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;

/** Parquet files as the CSV that they stand for. */
public final class ParquetFiles {

    private static final String SIGNATURE = "PAR1\u0015";

    private ParquetFiles() {}

    /** The file itself, unless it is Parquet. Throws a {@link Refusal}. */
    public static Source asText(Source file) throws IOException {
        try (InputStream in = file.open()) {
            if (!isParquet(in.readNBytes(SIGNATURE.length()))) {
                return file;
            }
        }
        return decode(TableOpener.whole(file::open, file.size()));
    }

    /** A heading may start with the same letters. In Parquet, the byte 0x15 follows them, which no text has. */
    static boolean isParquet(byte[] head) {
        return new String(head, 0, Math.min(head.length, SIGNATURE.length()), StandardCharsets.ISO_8859_1)
                .equals(SIGNATURE);
    }

    static Source decode(byte[] parquet) throws IOException {
        ParquetDecoder decoder = ServiceLoader.load(ParquetDecoder.class)
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        0,
                        "The file is Parquet, which only the command line reads. Send it unpacked with"
                                + " 'indexwerk load', or save the table as CSV."));
        UnsynchronizedByteArrayOutputStream text =
                UnsynchronizedByteArrayOutputStream.builder().get();
        try (Writer out = new OutputStreamWriter(withinLimits(text), StandardCharsets.UTF_8)) {
            decoder.writeCsv(parquet, out);
        }
        return new Source() {
            @Override
            public long size() {
                return text.size();
            }

            @Override
            public InputStream open() {
                return text.toInputStream();
            }
        };
    }

    private static OutputStream withinLimits(UnsynchronizedByteArrayOutputStream text) {
        return new ProxyOutputStream(text) {
            @Override
            protected void beforeWrite(int count) {
                int size = text.size() + count;
                if (size > Limits.UNPACKED_BYTES) {
                    throw Streams.tooLargeUnpacked();
                }
                // The buffer grows by about as much as it holds.
                if (Integer.highestOneBit(size) > text.size()) {
                    Heap.reserve(2L * size);
                }
            }
        };
    }
}
