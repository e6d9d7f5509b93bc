package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.methods.Methodologies;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.indexwerk.formats.methods.MethodFormat;
import org.indexwerk.formats.methods.MethodFormats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An editor that checks a definition against the schema agrees with the reader. */
class SchemaTest {
    private static final Path ROOT = Path.of(System.getProperty("indexwerk.root", ".."));
    private static final JsonSchema SCHEMA =
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(DefinitionReader.schema());

    static List<Path> definitions() throws IOException {
        List<Path> definitions = new ArrayList<>();
        for (String folder : List.of("indices", "examples", "testing/scenarios/books")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
                files.filter(file -> file.toString().matches(".*indices.[^/]*\\.yaml"))
                        .sorted()
                        .forEach(definitions::add);
            }
        }
        return definitions;
    }

    @ParameterizedTest
    @MethodSource("definitions")
    void theSchemaAcceptsWhatTheReaderDoes(Path file) throws IOException {
        String text = Files.readString(file);
        if (file.toString().contains("error-misspelt-key")) {
            assertBothRefuse(text);
        } else {
            assertThat(DefinitionReader.read("definition", text).id()).isNotEmpty();
            assertThat(SCHEMA.validate(text, InputFormat.YAML)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name: no methodology",
                "factor: {underlying: A}",
                "factor: {underlying: A, leverage: 0}",
                "factor: {underlying: A, leverage: 2, borrowFee: 0.0165}",
                "factor: {underlying: A, futures: {root: F, rollDaysBefore: 1}, leverage: 2}",
                "factor: {underlying: A, leverage: 2}\nbasket: {weights: {A: 100%}}",
                "factor: {underlying: A, leverage: 2}\ndecimals: 11",
                "basket: {weights: {A: 100%}, weighting: equal}",
                "basket: {weights: {A: 100%}, review: {months: [13], adjustment: third friday}}",
                "basket: {weights: {A: 100%}, review: {months: all, adjustment: someday}}",
                "volatilityTarget: {underlying: A, target: 10%, windows: [1], variance: sample, lag: 1}"
            })
    void theSchemaRefusesWhatTheReaderDoes(String settings) {
        assertBothRefuse("id: X\ncurrency: USD\nstart: {date: 2024-03-04, level: 100}\n" + settings);
    }

    @Test
    void eachMethodologyHasItsFormat() {
        List<Object> started = new ArrayList<>();
        for (MethodFormat<?> format : MethodFormats.ALL) {
            for (String rules : format.starters().values()) {
                String text = "id: X\ncurrency: USD\nstart: {date: 2024-03-04, level: 100}\n" + rules;
                Methodology read = DefinitionReader.read("starter", text).methodology();
                assertThat(SCHEMA.validate(text, InputFormat.YAML)).isEmpty();
                assertThat(read.key()).isEqualTo(format.key());
                started.add(Methodologies.of(read));
            }
        }
        assertThat(started).hasSameElementsAs(Methodologies.ALL);
    }

    private static void assertBothRefuse(String text) {
        assertThatThrownBy(() -> DefinitionReader.read("definition", text)).isInstanceOf(BookException.class);
        assertThat(SCHEMA.validate(text, InputFormat.YAML)).isNotEmpty();
    }
}
