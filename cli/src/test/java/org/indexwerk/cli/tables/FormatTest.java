package org.indexwerk.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.indexwerk.cli.Books;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.Run;
import org.indexwerk.formats.results.ResultFiles;
import org.indexwerk.formats.results.ResultTable;
import org.indexwerk.formats.results.ResultTable.Type;
import org.indexwerk.formats.results.StagedFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatTest {

    private static final Path EXAMPLE = Books.ROOT.resolve("examples/book");

    @TempDir
    Path out;

    @Test
    void everyParquetFileHoldsWhatItsCsvFileHolds() throws IOException {
        for (String format : List.of("csv", "parquet")) {
            Run run = Run.of("calc", EXAMPLE, "--out", out, "--holdings", "--against", "PAY4", "--format", format);
            assertThat(run.status()).as(run.err()).isZero();
        }

        try (Stream<Path> files = Files.list(out)) {
            List<Path> written =
                    files.filter(file -> file.toString().endsWith(".csv")).toList();
            assertThat(written).hasSize(10);
            for (Path csv : written) {
                StringWriter decoded = new StringWriter();
                new ParquetToCsv()
                        .writeCsv(Files.readAllBytes(Path.of(csv.toString().replace(".csv", ".parquet"))), decoded);
                assertThat(cells(decoded.toString())).as("%s", csv).isEqualTo(cells(Files.readString(csv)));
            }
        }
    }

    @Test
    void aWorkbookHasRealDatesAndNumbersAndItsTextsStayTexts() throws IOException {
        ResultTable table = new ResultTable(
                "sample",
                ResultTable.columns(
                        Type.TEXT.named("formula", "digits", "escape"),
                        Type.DATE.named("date", "early"),
                        Type.TIME.named("time"),
                        Type.NUMBER.named("level")),
                sink -> sink.row(
                        "=1+1",
                        "0700",
                        "_x0041_",
                        LocalDate.of(2024, 3, 8),
                        LocalDate.of(1896, 5, 26),
                        Instant.parse("2024-03-08T18:00:00Z"),
                        new BigDecimal("100.500")));
        try (StagedFiles files = new StagedFiles(out)) {
            files.write(table, Format.XLSX.writer());
            files.commit();
        }

        assertThat(part("xl/worksheets/sheet1.xml"))
                .contains("<v>45359</v>", "<v>45359.75</v>", "<v>100.500</v>")
                .doesNotContain("<f>");
        assertThat(part("xl/sharedStrings.xml")).contains(">=1+1<", ">0700<", ">_x005F_x0041_<", ">1896-05-26<");
        assertThat(part("xl/styles.xml")).contains("\"yyyy-mm-dd\"", "\"0.000\"");
    }

    @Test
    void aTableThatNoSheetHoldsIsRefusedBeforeAnythingIsWritten() {
        Format.XLSX.writer().requireRoom(rows(1_048_575));

        assertThatThrownBy(() ->
                        ResultFiles.write(out, Format.XLSX.writer(), List.of(), List.of(rows(1_048_576)), List.of()))
                .isInstanceOf(CommandException.class)
                .hasMessageContainingAll("long.xlsx", "--format parquet");
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void aFormatNeedsAFolder() {
        Run run = Run.of("calc", EXAMPLE, "--out", "-", "--format", "xlsx");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--format xlsx needs a folder");
    }

    private static ResultTable rows(int count) {
        return new ResultTable("long", Type.TEXT.named("cell"), sink -> {
            for (int row = 0; row < count; row++) {
                sink.row("");
            }
        });
    }

    private String part(String name) throws IOException {
        try (ZipFile zip = new ZipFile(out.resolve("sample.xlsx").toFile());
                InputStream in = zip.getInputStream(zip.getEntry(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** With each number as its value. */
    private static List<List<Object>> cells(String csv) {
        return CsvReader.builder().ofCsvRecord(csv).stream()
                .map(row -> row.getFields().stream()
                        .<Object>map(cell -> cell.matches("-?[0-9.]+(E-?[0-9]+)?") ? Double.valueOf(cell) : cell)
                        .toList())
                .toList();
    }
}
