package org.indexwerk.deployment;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.deployment.Manifests.CONTAINER;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComposeTest {
    private static final Path CONTAINERS = Tools.ROOT.resolve("packaging/containers");

    @TempDir
    Path folder;

    @Test
    void composeAcceptsTheFileAndEachServiceHasItsDatabaseAndDocumentedSettings() {
        Tools.need("openssl");
        Path secrets = folder.resolve("env");
        Tools.run("sh", CONTAINERS.resolve("make-env"), secrets).orFail();
        String manual = Tools.read(Tools.ROOT.resolve("docs/settings.md"))
                .replaceAll("[.-]", "_")
                .toUpperCase(Locale.ROOT);

        JsonNode services = Tools.parse(config(secrets).orFail()).get(0).get("services");

        for (String service : Manifests.SERVICES) {
            JsonNode settings = services.get(service).get("environment");
            settings.fieldNames().forEachRemaining(name -> assertThat(manual).contains("`" + name + "`"));
            String url = settings.get("QUARKUS_DATASOURCE_JDBC_URL").asText();
            assertThat(Tools.read(CONTAINERS.resolve("databases.sql")))
                    .contains("DATABASE " + url.substring(url.lastIndexOf('/') + 1) + ";");
            assertThat(services.get(service).get("image"))
                    .isEqualTo(
                            Manifests.of("laptop").get("Deployment/" + service).at(CONTAINER + "/image"));
        }
    }

    @Test
    void theMailServerAndTheCollectorsFolderComeFromTheEnvFile() throws IOException {
        Tools.need("openssl");
        Path secrets = folder.resolve("env");
        Tools.run("sh", CONTAINERS.resolve("make-env"), secrets).orFail();
        Files.writeString(secrets, "QUARKUS_MAILER_HOST=smtp.example.org\nINCOMING=/srv/closes\n", APPEND);

        JsonNode services = Tools.parse(config(secrets).orFail()).get(0).get("services");

        assertThat(services.at("/publication/environment/QUARKUS_MAILER_HOST").asText())
                .isEqualTo("smtp.example.org");
        assertThat(services.at("/market-data/volumes").toString())
                .contains(
                        "/srv/closes",
                        services.requiredAt("/market-data/environment/INDEXWERK_COLLECTORS_ROOTS")
                                .asText());
    }

    @Test
    void thereIsNoDefaultSecret() throws IOException {
        Tools.Outcome outcome = config(Files.createFile(folder.resolve("env")));

        assertThat(outcome.status()).isNotZero();
        assertThat(outcome.err()).contains("Run packaging/containers/make-env first");
    }

    @ParameterizedTest
    @ValueSource(strings = {"packaging/containers/make-env", "k8s/make-secrets"})
    void secretsThatMayBeInUseAreNeverReplaced(String script) throws IOException {
        Path file = Files.writeString(folder.resolve("secrets"), "in use");

        assertThat(Tools.run("sh", Tools.ROOT.resolve(script), file).status()).isEqualTo(2);
        assertThat(file).hasContent("in use");
    }

    // It only reads the files, and needs no Docker engine.
    private static Tools.Outcome config(Path secrets) {
        return Tools.run(
                Tools.need("docker-compose"),
                "--env-file",
                secrets,
                "-f",
                CONTAINERS.resolve("compose.yaml"),
                "config");
    }
}
