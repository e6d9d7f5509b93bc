package org.indexwerk.cli.tables;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.indexwerk.formats.table.ParquetDecoder;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;

/** Reads a flat table from Parquet, as pandas, Polars, DuckDB and Spark write it. */
public final class ParquetToCsv implements ParquetDecoder {

    private final ParquetCodecs codecs = new ParquetCodecs();

    @Override
    public void writeCsv(byte[] parquet, Writer out) {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(codecs)
                .usePageChecksumVerification()
                .build();
        try (ParquetFileReader reader = ParquetFileReader.open(new BytesFile(parquet), options)) {
            checkLimits(reader);
            write(reader, out);
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damage) {
            // The library meets damage with exceptions of any kind, and their messages name only its own parts.
            throw new Refusal(
                    0, "The Parquet file cannot be read. It may be damaged or cut short: download or save it again.");
        }
    }

    private static void checkLimits(ParquetFileReader reader) {
        int columns = reader.getFileMetaData().getSchema().getFieldCount();
        if (columns > Limits.COLUMNS) {
            throw new Refusal(0, "The file has more columns than the limit of " + Limits.COLUMNS + ". Split it.");
        }
        long bytes = 0;
        for (BlockMetaData group : reader.getRowGroups()) {
            for (ColumnChunkMetaData chunk : group.getColumns()) {
                bytes += chunk.getTotalUncompressedSize();
                if (!ParquetCodecs.READ.contains(chunk.getCodec())) {
                    throw new Refusal(
                            0,
                            "The Parquet file is compressed with " + chunk.getCodec()
                                    + ", which cannot be read. Save it with snappy, gzip or zstd.");
                }
            }
        }
        // As text, each cell takes a byte at least.
        if (Math.max((double) bytes, (double) reader.getRecordCount() * Math.max(1, columns)) > Limits.UNPACKED_BYTES) {
            throw new Refusal(
                    0,
                    "Unpacked, the file is larger than the limit of " + Limits.text(Limits.UNPACKED_BYTES)
                            + ". Split it.");
        }
    }

    private static void write(ParquetFileReader reader, Writer out) throws IOException {
        FileMetaData file = reader.getFileMetaData();
        MessageType schema = file.getSchema();
        PandasLayout layout = new PandasLayout(file.getKeyValueMetaData().get("pandas"));
        List<String> names =
                layout.ordered(schema.getFields().stream().map(Type::getName).toList());
        List<Function<ColumnReader, String>> texts = new ArrayList<>();
        names.forEach(name -> texts.add(ParquetCells.of(schema.getType(name), layout.zoneOf(name))));
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        layout.headings(names).forEach(csv::writeRecord);
        String[] cells = new String[names.size()];
        for (PageReadStore group = reader.readNextRowGroup(); group != null; group = reader.readNextRowGroup()) {
            ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                    group, new DummyRecordConverter(schema).getRootConverter(), schema, file.getCreatedBy());
            List<ColumnReader> columns = names.stream()
                    .map(name -> store.getColumnReader(schema.getColumnDescription(new String[] {name})))
                    .toList();
            for (long row = 0; row < group.getRowCount(); row++) {
                for (int i = 0; i < cells.length; i++) {
                    ColumnReader column = columns.get(i);
                    boolean isNull = column.getCurrentDefinitionLevel()
                            < column.getDescriptor().getMaxDefinitionLevel();
                    cells[i] = isNull ? "" : texts.get(i).apply(column);
                    column.consume();
                }
                csv.writeRecord(cells);
            }
        }
        csv.flush();
    }

    private static final class BytesFile implements InputFile {

        private final byte[] bytes;

        BytesFile(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public long getLength() {
            return bytes.length;
        }

        @Override
        public SeekableInputStream newStream() {
            ByteArrayInputStream in = new ByteArrayInputStream(bytes);
            return new DelegatingSeekableInputStream(in) {
                @Override
                public long getPos() {
                    return (long) bytes.length - in.available();
                }

                @Override
                public void seek(long position) throws IOException {
                    in.reset();
                    in.skipNBytes(position);
                }
            };
        }
    }
}
