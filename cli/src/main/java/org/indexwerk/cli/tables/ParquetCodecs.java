package org.indexwerk.cli.tables;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.indexwerk.formats.table.Heap;

/** Packs and unpacks Parquet's pages in plain Java, where the library's own codecs need Hadoop and native code. */
final class ParquetCodecs implements CompressionCodecFactory {

    static final CompressionCodecName WRITTEN = CompressionCodecName.GZIP;
    static final Set<CompressionCodecName> READ = Set.of(
            CompressionCodecName.UNCOMPRESSED,
            CompressionCodecName.SNAPPY,
            CompressionCodecName.GZIP,
            CompressionCodecName.ZSTD,
            CompressionCodecName.LZ4_RAW);

    ParquetCodecs() {
        // The library logs through SLF4J, which would otherwise warn on standard error that nobody listens.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return new Packer();
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new Unpacker(codec);
    }

    @Override
    public void release() {}

    private static final class Packer implements BytesInputCompressor {

        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream gzip = new GZIPOutputStream(packed)) {
                page.writeAllTo(gzip);
            }
            return BytesInput.from(packed.toByteArray());
        }

        @Override
        public CompressionCodecName getCodecName() {
            return WRITTEN;
        }

        @Override
        public void release() {}
    }

    private record Unpacker(CompressionCodecName codec) implements BytesInputDecompressor {

        @Override
        public BytesInput decompress(BytesInput page, int size) throws IOException {
            return BytesInput.from(unpack(page.toInputStream().readAllBytes(), size));
        }

        @Override
        public void decompress(ByteBuffer page, int packedSize, ByteBuffer out, int size) throws IOException {
            byte[] packed = new byte[packedSize];
            page.get(packed);
            out.put(unpack(packed, size));
        }

        private byte[] unpack(byte[] packed, int size) throws IOException {
            if (codec == CompressionCodecName.UNCOMPRESSED) {
                return packed;
            }
            Heap.reserve(size);
            byte[] page = new byte[size];
            int count;
            if (codec == CompressionCodecName.GZIP) {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
                    count = in.readNBytes(page, 0, size);
                }
            } else {
                Decompressor block =
                        switch (codec) {
                            case SNAPPY -> new SnappyDecompressor();
                            case ZSTD -> new ZstdDecompressor();
                            default -> new Lz4Decompressor();
                        };
                count = size == 0 ? 0 : block.decompress(packed, 0, packed.length, page, 0, size);
            }
            if (count != size) {
                throw new IOException("a page is shorter than it says");
            }
            return page;
        }

        @Override
        public void release() {}
    }
}
