package org.indexwerk.cli.up;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.indexwerk.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserCommandTest {
    @TempDir
    Path data;

    @Test
    void aTokenIsPrintedOnceAndKeptNowhere() throws IOException {
        String token = add("Zoë Example", "operator").out().strip();
        add("Zoë Example", "committee");

        assertThat(token).matches("iw_[0-9a-f]{64}");
        assertThat(Files.readString(data.resolve("users"))).doesNotContain(token.substring(3));
        assertThat(Files.getPosixFilePermissions(data.resolve("users")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(Run.of("user", "list", "--data", data).out())
                .containsPattern("Zoë Example +operator\\RZoë Example +committee");

        assertThat(Run.of("user", "remove", "Zoë Example", "--data", data).status())
                .isZero();
        assertThat(Run.of("user", "list", "--data", data).out()).isEmpty();
        assertThat(Run.of("user", "remove", "Zoë Example", "--data", data).err())
                .contains("There is no user");
    }

    @ParameterizedTest
    @CsvSource({
        "first, operator, has a token for the role",
        "First, committee, There is a user first",
        "Committee, committee, is the name of a role",
        "a:operator, feed, A name has up to",
        "second, boss, is no role"
    })
    void aNameThatCouldPassForAnotherIsRefused(String name, String role, String cause) {
        add("first", "operator");

        Run run = add(name, role);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.out()).isEmpty();
    }

    private Run add(String name, String role) {
        return Run.of("user", "add", name, "--role", role, "--data", data);
    }
}
