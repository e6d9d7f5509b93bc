package org.indexwerk.cli.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.formats.results.ResultTable;
import org.indexwerk.formats.results.TableFormat;
import org.jspecify.annotations.Nullable;

/** A table as a Parquet file, with a type for each column. An empty text is a null, as it is when CSV is read. */
final class ParquetFormat implements TableFormat {

    /** A group of rows is held in memory until it is written. */
    private static final long GROUP_BYTES = 16L << 20;

    private final ParquetCodecs codecs = new ParquetCodecs();

    @Override
    public String ending() {
        return "parquet";
    }

    @Override
    public void write(ResultTable table, OutputStream out) throws IOException {
        try (ParquetWriter<@Nullable Object[]> writer = new Builder(table, out)
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(codecs)
                .withCompressionCodec(ParquetCodecs.WRITTEN)
                .withRowGroupSize(GROUP_BYTES)
                .build()) {
            table.rows().accept(cells -> {
                try {
                    writer.write(cells);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    private static Type typeOf(ResultTable.Column column) {
        return (switch (column.type()) {
                    case TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
                    case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
                    case TIME ->
                        Types.optional(PrimitiveTypeName.INT64)
                                .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS));
                    case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE);
                    case COUNT -> Types.optional(PrimitiveTypeName.INT32);
                })
                .named(column.name());
    }

    private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {

        private final ResultTable table;

        Builder(ResultTable table, OutputStream out) {
            super(new StreamFile(out));
            this.table = table;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract, and the method that replaces it calls it.
        protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration unused) {
            return new Rows(table);
        }
    }

    private static final class Rows extends WriteSupport<@Nullable Object[]> {

        private final ResultTable table;
        private @Nullable RecordConsumer consumer;

        Rows(ResultTable table) {
            this.table = table;
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract, and the method that replaces it calls it.
        public WriteContext init(Configuration unused) {
            List<Type> types =
                    table.columns().stream().map(ParquetFormat::typeOf).toList();
            return new WriteContext(new MessageType(table.name(), types), Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer next) {
            consumer = next;
        }

        @Override
        public void write(@Nullable Object[] cells) {
            RecordConsumer out = Objects.requireNonNull(consumer);
            out.startMessage();
            for (int i = 0; i < cells.length; i++) {
                Object cell = cells[i];
                if (cell != null && !cell.equals("")) {
                    ResultTable.Column column = table.columns().get(i);
                    out.startField(column.name(), i);
                    switch (column.type()) {
                        case TEXT -> out.addBinary(Binary.fromString((String) cell));
                        case DATE -> out.addInteger(Series.epochDay((LocalDate) cell));
                        case TIME -> out.addLong(ChronoUnit.MICROS.between(Instant.EPOCH, (Instant) cell));
                        case NUMBER -> out.addDouble(((Number) cell).doubleValue());
                        case COUNT -> out.addInteger((Integer) cell);
                    }
                    out.endField(column.name(), i);
                }
            }
            out.endMessage();
        }
    }

    private static final class StreamFile extends PositionOutputStream implements OutputFile {

        private final OutputStream out;
        private long position;

        StreamFile(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int oneByte) throws IOException {
            out.write(oneByte);
            position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            position += length;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
