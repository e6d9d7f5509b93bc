package org.indexwerk.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.BookReader;
import org.indexwerk.formats.table.ParquetFiles;
import org.indexwerk.formats.table.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are pyarrow's, from generate.py beside them. */
class ParquetInputTest {

    private static final String PATH = "prices/all.parquet";
    private static final String CLEAN = """
            date,0700,NA
            2024-03-04,998,10
            2024-03-05,1.234,11
            2024-03-06,,12
            2024-03-07,0.30000000000000004,13
            """;

    @ParameterizedTest
    @ValueSource(strings = {"wide", "tokyo-gzip", "levels", "long-zstd", "int96", "decimals-lz4"})
    void itGivesTheClosesOfTheCleanFileAlsoAsLoadSendsIt(String name) throws IOException {
        Facts clean = read("prices/all.csv", CLEAN.getBytes(UTF_8));
        byte[] sent;
        try (InputStream in = ParquetFiles.asText(Source.of(file(name))).open()) {
            sent = in.readAllBytes();
        }

        assertThat(clean.closes()).containsOnlyKeys("0700", "NA");
        assertThat(read(PATH, file(name)).closes()).isEqualTo(clean.closes());
        assertThat(read(PATH, sent).closes()).isEqualTo(clean.closes());
    }

    @Test
    void aTickKeepsItsInstantAndTheDigitsThatPandasShows() throws IOException {
        TickSeries ticks = read("ticks/day.parquet", file("ticks")).ticks().get("NA");

        assertThat(TickSeries.instant(ticks.epochNanosAt(0))).isEqualTo(Instant.parse("2024-03-05T11:00:00.250Z"));
        assertThat(ticks.priceAt(0)).isEqualTo(10.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            negative    | prices/all.parquet, line 6: | -11
            lists       | prices/all.parquet:         | 'tags' holds lists or records
            long-brotli | prices/all.parquet:         | compressed with BROTLI
            """)
    void aRefusalNamesItsPlaceAndCause(String name, String place, String cause) {
        assertThatThrownBy(() -> read(PATH, file(name)))
                .isInstanceOf(BookException.class)
                .hasMessageContainingAll(place, cause);
    }

    @Test
    void aTickThatHadNoZoneIsNotTakenForUtc() {
        assertThatThrownBy(() -> read("ticks/day.parquet", file("local-ticks")))
                .isInstanceOf(BookException.class)
                .hasMessageContaining("zone");
    }

    @Test
    void aFileThatIsCutShortIsRefused() throws IOException {
        byte[] whole = file("wide");

        assertThatThrownBy(() -> read(PATH, Arrays.copyOf(whole, whole.length - 9)))
                .isInstanceOf(BookException.class)
                .hasMessageContaining("damaged or cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wide", "long-zstd", "int96", "decimals-lz4"})
    void damageGivesAResultOrAMessage(String name) throws IOException {
        Random random = new Random(name.hashCode());
        int refused = 0;
        for (int round = 0; round < Integer.getInteger("indexwerk.rounds", 50); round++) {
            byte[] damaged = file(name);
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            try {
                read(PATH, damaged);
            } catch (BookException e) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private static Facts read(String path, byte[] content) {
        return BookReader.readPart(Map.of(path, content)).facts();
    }

    private static byte[] file(String name) throws IOException {
        try (InputStream in = ParquetInputTest.class.getResourceAsStream(name + ".parquet")) {
            return in.readAllBytes();
        }
    }
}
