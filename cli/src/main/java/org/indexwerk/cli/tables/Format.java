package org.indexwerk.cli.tables;

import java.util.Locale;
import org.indexwerk.formats.results.TableFormat;

/** The values of {@code --format}. A library is loaded only once its format is chosen. */
public enum Format {
    CSV,
    XLSX,
    PARQUET;

    public TableFormat writer() {
        return switch (this) {
            case CSV -> TableFormat.CSV;
            case XLSX -> new XlsxFormat();
            case PARQUET -> new ParquetFormat();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
