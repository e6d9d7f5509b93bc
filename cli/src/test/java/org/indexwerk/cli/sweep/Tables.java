package org.indexwerk.cli.sweep;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.List;
import java.util.Map;

/** Reads what the commands write. */
final class Tables {
    private Tables() {}

    static List<Map<String, String>> rows(String csv) {
        return CsvReader.builder().ofNamedCsvRecord(csv).stream()
                .<Map<String, String>>map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }

    static List<String> column(String csv, String name) {
        return rows(csv).stream().map(row -> row.get(name)).toList();
    }
}
