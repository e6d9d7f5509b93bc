package org.indexwerk.cli.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.indexwerk.cli.Books;
import org.indexwerk.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InitCommandTest {
    @TempDir
    private Path folder;

    static Stream<String> kinds() {
        return Stream.concat(
                Stream.of("volatility-target"), StreamSupport.stream(new Starter.Kinds().spliterator(), false));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aNewBookCalculatesAsItStands(String kind) {
        Path book = folder.resolve("new/book");

        assertThat(Run.of("init", book, "--kind", kind, "--id", "0700").status())
                .isZero();
        Run calc = Run.of("calc", book, "--out", "-");

        assertThat(calc.status()).as(calc.err()).isZero();
        assertThat(calc.out()).contains("0700,2024-01-02,100.00,", "0700,2024-06-28,");
        assertThat(book.resolve("prices/sample.csv")).content().startsWith("# Generated sample data");
        assertThat(book.resolve("definition.schema.json")).isNotEmptyFile();
    }

    @Test
    void generatedDataNeverJoinsSomeonesOwn() throws IOException {
        Books.write(folder, "prices/V.csv", "date,close\n");

        assertThat(Run.of("init", folder, "--kind", "factor").status()).isZero();

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("prices", "indices", "definition.schema.json");
        assertThat(folder.resolve("prices").toFile().list()).containsExactly("V.csv");
    }

    @Test
    void aDefinitionIsNeverOverwritten() throws IOException {
        Books.write(folder, "indices/MYINDEX.yaml", "mine");

        Run run = Run.of("init", folder);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("already has", "--id");
        assertThat(folder.resolve("indices/MYINDEX.yaml")).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--id=../X", "--id=AAA", "--kind=bond"})
    void aWrongOptionWritesNothing(String option) {
        assertThat(Run.of("init", folder, option).status()).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }
}
