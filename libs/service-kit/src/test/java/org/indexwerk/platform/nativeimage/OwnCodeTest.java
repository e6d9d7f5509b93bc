package org.indexwerk.platform.nativeimage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.indexwerk.contracts.results.PublishedClose;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.formats.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnCodeTest {
    @Test
    void theTypesAndResourcesOfEveryModuleAreFound() {
        OwnCode own =
                OwnCode.on(Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(Path::of)
                        .toList());

        assertThat(own.classes())
                .contains(Close.Status.class.getName(), Problem.class.getName(), PublishedClose.class.getName())
                .doesNotContain(OwnCodeFeature.class.getName());
        assertThat(own.resources())
                .contains("org/indexwerk/formats/calendars/TARGET.rules", "org/indexwerk/formats/factsheet/site.css");
    }

    @Test
    void generatedAndForeignClassesOfAJarAreLeftOut(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("a.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of(
                    "org/indexwerk/a/Quote$Side.class",
                    "org/indexwerk/a/Quotes_Bean.class",
                    "org/indexwerk/a/Quotes$quarkusrestinvoker$get.class",
                    "org/indexwerk/a/package-info.class",
                    "org/other/Quote.class")) {
                zip.putNextEntry(new ZipEntry(name));
            }
        }

        assertThat(OwnCode.on(List.of(jar)).classes()).containsExactly("org.indexwerk.a.Quote$Side");
    }

    @Test
    void theImageBuilderIsToldOfTheFeature() throws IOException {
        Properties settings = new Properties();
        try (InputStream in = OwnCode.class.getResourceAsStream(
                "/META-INF/native-image/org.indexwerk/platform/native-image.properties")) {
            settings.load(in);
        }

        assertThat(settings.getProperty("Args")).contains("--features=" + OwnCodeFeature.class.getName());
    }
}
