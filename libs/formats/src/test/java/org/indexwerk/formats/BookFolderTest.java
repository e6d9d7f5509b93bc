package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.indexwerk.formats.assembly.LevelsReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BookFolderTest {
    private static final String DEFINITION = """
            id: X
            name: Größte Werte
            currency: eur
            start: {date: 2024-03-13, level: 100}
            basket: {weights: {NO: 50%, 0700: 50%}}
            """;

    @TempDir
    private Path folder;

    @BeforeEach
    void writePrices() throws IOException {
        write("prices/all.csv", "date,no,0700\n2024-03-13,1,2\n", "UTF-8");
    }

    @ParameterizedTest
    @CsvSource({"X.yml, UTF-8, true", "X.YAML, UTF-16LE, true", "X.yaml, UTF-16BE, false", "X.yaml, windows-1252, false"
    })
    void aDefinitionIsReadAsWindowsSavesIt(String name, String encoding, boolean mark) throws IOException {
        write("indices/" + name, (mark ? "\uFEFF" : "") + DEFINITION.replace("\n", "\r\n"), encoding);

        Book book = BookReader.read(folder);

        assertThat(book.definitions().get(0).name()).isEqualTo("Größte Werte");
        assertThat(book.definitions().get(0).namedInputs()).containsExactlyInAnyOrder("NO", "0700");
        assertThat(book.facts().closes()).containsOnlyKeys("NO", "0700");
    }

    @Test
    void leftoversAreIgnoredAndMisplacedFilesAreNoted() throws IOException {
        write("indices/X.yaml", DEFINITION, "UTF-8");
        for (String path : List.of(
                "prices/~$book.xlsx",
                "prices/.DS_Store",
                "prices/._all.csv",
                "prices/Thumbs.db",
                "prices/.~lock.all.csv#",
                "indices/X.yaml~",
                "indices/X.yaml.bak",
                "README.md",
                "actions - Copy.csv",
                "Y.yaml")) {
            write(path, "\0junk", "UTF-8");
        }

        Book book = BookReader.read(folder);

        assertThat(book.notes()).extracting(Problem::file).containsExactly("Y.yaml", "actions - Copy.csv");
        assertThat(Reading.notes(book)).contains("belongs in indices/", "name it actions.csv");
    }

    @ParameterizedTest
    @CsvSource({
        "action.csv, actions.csv",
        "dividends.csv, actions.csv",
        "source.yaml, sources.yaml",
        "calendar/X.csv, calendars/"
    })
    void aFileThatALevelWouldLackForItsNameIsRefused(String path, String meant) throws IOException {
        write("indices/X.yaml", DEFINITION, "UTF-8");
        write(path, "anything", "UTF-8");

        assertThatThrownBy(() -> BookReader.read(folder)).hasMessageContaining("name it " + meant);
        assertThatThrownBy(() -> BookReader.checkNames(folder)).hasMessageContaining("name it " + meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prices/al.csv", "prices/all.xlsx", "price/all.csv", "price/*", "prices/"})
    void settingsThatJustMissTheirFileAreRefused(String pattern) throws IOException {
        write("indices/X.yaml", DEFINITION, "UTF-8");
        write("sources.yaml", pattern + ": {decimal: point}", "UTF-8");

        assertThatThrownBy(() -> BookReader.read(folder)).hasMessageContaining("Did you mean 'prices/all.csv'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NO.OL", "NO US Equity", "XS0000000009", "Nordic"})
    void anActionUnderAnotherNameOfAMemberIsRefusedUntilThatIsListed(String name) throws IOException {
        String instruments = "id,name,isin\nNO,Nordic,XS0000000009\n";
        write("indices/X.yaml", DEFINITION, "UTF-8");
        write("instruments.csv", instruments, "UTF-8");
        write(
                "actions.csv",
                "instrument,type,ex_date,amount\n" + name + ",dividend,2024-03-14,1\nNU,dividend,2024-03-14,1\n",
                "UTF-8");

        assertThatThrownBy(() -> BookReader.read(folder))
                .hasMessageContaining("line 2")
                .hasMessageContaining("Did you mean NO?")
                .hasMessageNotContaining("NU,");

        write("instruments.csv", instruments + name + "\n", "UTF-8");
        assertThat(BookReader.read(folder).facts().actions()).hasSize(2);
    }

    @Test
    void aSettingPicksOneOfSeveralSheets() throws IOException {
        write("indices/X.yaml", DEFINITION, "UTF-8");
        try (OutputStream out = Files.newOutputStream(folder.resolve("prices/A.xlsx"))) {
            Workbook workbook = new Workbook(out, "Indexwerk", "1.0");
            for (int number = 1; number <= 2; number++) {
                Worksheet sheet = workbook.newWorksheet("Try " + number);
                sheet.value(0, 0, "date");
                sheet.value(0, 1, "close");
                sheet.value(1, 0, 45_364);
                sheet.value(1, 1, number);
            }
            workbook.finish();
        }

        assertThatThrownBy(() -> BookReader.read(folder)).hasMessageContainingAll("ambiguous", "{sheet: 'Try 1'}");
        write("sources.yaml", "A.xlsx: {sheet: Try 2}", "UTF-8");
        assertThat(Reading.lines(BookReader.read(folder).facts().closes())).contains("A 2024-03-13 2");
    }

    @Test
    void aSettingNamesAnotherCodePage() throws IOException {
        write("indices/X.yaml", DEFINITION, "UTF-8");
        write("instruments.csv", "id,name\nNO,Łódź\n", "windows-1250");
        write("sources.yaml", "instruments.csv: {encoding: windows-1250}", "UTF-8");

        assertThat(BookReader.read(folder).facts().instruments().get("NO"))
                .singleElement()
                .satisfies(row -> assertThat(row.name()).isEqualTo("Łódź"));
    }

    @Test
    void publishedLevelsAreReadLikePrices() throws IOException {
        write("published.csv", "Historie\r\nDatum\tZ\tX\r\n13.03.2024\t5\t1.234,56\r\n", "UTF-16");

        assertThat(LevelsReader.read(folder.resolve("published.csv"), "X", folder)
                        .valueAt(0))
                .isEqualTo(1234.56);
        assertThatThrownBy(() -> LevelsReader.read(folder.resolve("published.csv"), "Y", folder))
                .hasMessageContaining("ambiguous");
    }

    @Test
    void aBooksSettingsAlsoSettlePublishedLevelsThatLieElsewhere(@TempDir Path downloads) throws IOException {
        write("indices/X.yaml", DEFINITION, "UTF-8");
        write("sources.yaml", "history.csv: {dates: month-first}\nticks/*: {zone: UTC}", "UTF-8");
        Path file = Files.writeString(downloads.resolve("history.csv"), "date,level\n03/04/2024,100\n");

        assertThat(LevelsReader.read(file, "X", folder).dateAt(0)).hasToString("2024-03-04");
        assertThat(Reading.notes(BookReader.read(folder))).contains("'ticks/*'").hasLineCount(1);
    }

    @Test
    void anotherScriptWithoutASettingIsRefused() throws IOException {
        write("indices/X.yaml", DEFINITION, "UTF-8");
        write("instruments.csv", "id,sector\nNO,Банки\n", "windows-1251");

        assertThatThrownBy(() -> BookReader.read(folder))
                .hasMessageContainingAll("instruments.csv, line 2", "{encoding:");
    }

    private void write(String path, String text, String encoding) throws IOException {
        Files.createDirectories(folder.resolve(path.substring(0, path.lastIndexOf('/') + 1)));
        Files.writeString(folder.resolve(path), text, Charset.forName(encoding));
    }
}
