package org.indexwerk.cli.tables;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.function.Function;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Parquet's values as the cells of a clean CSV file, which can be read in only one way. */
final class ParquetCells {

    /** A plain number has at most so many zeros before or after its digits. */
    private static final int MOST_ZEROS = 20;

    private ParquetCells() {}

    /** How the values of that column are written. An instant is shown in {@code zone}, or without one as a local time. */
    static Function<ColumnReader, String> of(Type column, @Nullable ZoneId zone) {
        if (!column.isPrimitive() || column.isRepetition(Type.Repetition.REPEATED)) {
            throw unreadable(column, "lists or records");
        }
        PrimitiveType type = column.asPrimitiveType();
        PrimitiveTypeName stored = type.getPrimitiveTypeName();
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return cell -> number(new BigDecimal(unscaled(cell, stored), decimal.getScale()));
        }
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return cell -> LocalDate.ofEpochDay(cell.getInteger()).toString();
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
            ChronoUnit unit = ChronoUnit.valueOf(stamp.getUnit().name());
            return stamp.isAdjustedToUTC()
                    ? cell -> instant(Instant.EPOCH.plus(cell.getLong(), unit), zone)
                    : cell -> local(LocalDate.EPOCH.atStartOfDay().plus(cell.getLong(), unit));
        }
        if (meaning instanceof TimeLogicalTypeAnnotation time) {
            ChronoUnit unit = ChronoUnit.valueOf(time.getUnit().name());
            return cell -> DateTimeFormatter.ISO_LOCAL_TIME.format(
                    LocalTime.MIDNIGHT.plus(unscaled(cell, stored).longValue(), unit));
        }
        boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
        return switch (stored) {
            case BOOLEAN -> cell -> cell.getBoolean() ? "TRUE" : "FALSE";
            case INT32 ->
                cell -> unsigned ? Integer.toUnsignedString(cell.getInteger()) : Integer.toString(cell.getInteger());
            case INT64 -> cell -> unsigned ? Long.toUnsignedString(cell.getLong()) : Long.toString(cell.getLong());
            case INT96 -> cell -> instant(legacyInstant(cell.getBinary().toByteBuffer()), zone);
            case FLOAT -> cell -> number(Float.toString(cell.getFloat()));
            case DOUBLE -> cell -> number(Double.toString(cell.getDouble()));
            // A line break would put every later row on another line than its number.
            case BINARY ->
                cell -> cell.getBinary().toStringUsingUTF8().replace('\n', ' ').replace('\r', ' ');
            case FIXED_LEN_BYTE_ARRAY -> throw unreadable(column, meaning == null ? "bytes" : meaning + " values");
        };
    }

    private static Refusal unreadable(Type column, String what) {
        return new Refusal(
                0,
                "The column " + Words.quote(column.getName()) + " holds " + what
                        + ", which cannot be read. Save the table without it, or with texts, numbers or dates in it.");
    }

    private static BigInteger unscaled(ColumnReader cell, PrimitiveTypeName stored) {
        return switch (stored) {
            case INT32 -> BigInteger.valueOf(cell.getInteger());
            case INT64 -> BigInteger.valueOf(cell.getLong());
            default -> new BigInteger(cell.getBinary().getBytes());
        };
    }

    /** Infinity stays, to be refused as no number. */
    private static String number(String javaText) {
        return javaText.equals("NaN")
                ? ""
                : javaText.endsWith("Infinity") ? javaText : number(new BigDecimal(javaText));
    }

    /** Three decimals get a fourth, because the point of 1.234 could also group thousands. */
    private static String number(BigDecimal exact) {
        BigDecimal value = exact.stripTrailingZeros();
        if (value.scale() < -MOST_ZEROS || value.scale() > value.precision() + MOST_ZEROS) {
            return value.toString();
        }
        return value.scale() == 3 ? value.toPlainString() + "0" : value.toPlainString();
    }

    private static String instant(Instant time, @Nullable ZoneId zone) {
        return zone == null
                ? local(LocalDateTime.ofInstant(time, ZoneOffset.UTC))
                : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
    }

    private static String local(LocalDateTime time) {
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }

    /** Spark's default: the nanoseconds of a day, and then its Julian number. */
    private static Instant legacyInstant(ByteBuffer bytes) {
        long nanos = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
        return LocalDate.EPOCH
                .with(JulianFields.JULIAN_DAY, bytes.getInt())
                .atStartOfDay()
                .plusNanos(nanos)
                .toInstant(ZoneOffset.UTC);
    }
}
