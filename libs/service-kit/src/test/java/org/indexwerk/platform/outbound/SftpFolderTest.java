package org.indexwerk.platform.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.testing.vendors.SftpServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SftpFolderTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final byte[] CONTENT = "content".getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path root;

    @Test
    void aFileIsWrittenUnderAHiddenNameAndRenamedAlsoOverAnEarlierOne() throws Exception {
        Path incoming = Files.createDirectory(root.resolve("in coming"));
        Files.writeString(incoming.resolve("a.csv"), "an earlier attempt");
        try (SftpServer server = new SftpServer(root, "EC").start(0);
                SftpFolder folder =
                        open(server.url() + "/in%20coming", server.publicKey() + " comment", SftpServer.PASSWORD)) {
            folder.put("a.csv", CONTENT);
            assertThat(server.opened()).containsExactly(".a.csv.part");
            assertThat(incoming.toFile().list()).containsExactly("a.csv");
            assertThat(incoming.resolve("a.csv")).hasBinaryContent(CONTENT);
        }
    }

    @Test
    void aFileIsListedAndReadUnderItsOwnNameAlsoIfThatLooksLikeAPattern() throws Exception {
        Files.write(root.resolve("a*.csv"), CONTENT);
        Files.writeString(root.resolve("ab.csv"), "another");
        Files.createDirectory(root.resolve("old"));
        try (SftpServer server = new SftpServer(root, "EC").start(0);
                SftpFolder folder = open(server.url(), server.fingerprint(), SftpServer.PASSWORD)) {
            assertThat(folder.list(10)).extracting(SftpFolder.Entry::name).containsOnly("a*.csv", "ab.csv");
            assertThat(folder.get("a*.csv", 100, TIMEOUT)).isEqualTo(CONTENT);
            assertThatThrownBy(() -> folder.list(1)).hasMessageContaining("more than 1 files");
        }
    }

    @Test
    void aServerWithAnotherHostKeyIsOfferedNoCredential() throws Exception {
        try (SftpServer server = new SftpServer(root, "EC").start(0)) {
            assertThatThrownBy(() -> open(server.url(), "SHA256:" + "A".repeat(43), SftpServer.PASSWORD))
                    .hasMessageContainingAll("not the pinned one", server.fingerprint());
            assertThat(server.logins()).isZero();
        }
    }

    @Test
    void thePinnedKeyIsFoundAmongAServersSeveralAndTheOldLoginWorksUntilTheNewOneIsInstalled() throws Exception {
        String installed = SshKeys.newPrivateKey();
        try (SftpServer server = new SftpServer(root, "EC", "RSA").start(0)) {
            server.authorize(SshKeys.publicKeyOf(installed));
            try (SftpFolder folder = open(server.url(), server.fingerprint(), SshKeys.newPrivateKey(), installed)) {
                folder.put("a.csv", CONTENT);
            }
            assertThat(root.resolve("a.csv")).hasBinaryContent(CONTENT);
        }
    }

    @Test
    void aWrongPasswordOrFolderIsReportedWithoutThePassword() throws Exception {
        try (SftpServer server = new SftpServer(root, "EC").start(0)) {
            assertThatThrownBy(() -> open(server.url(), server.fingerprint(), "wrong-one"))
                    .hasMessageContaining("Auth")
                    .hasMessageNotContaining("wrong-one");
            assertThatThrownBy(() -> open(server.url() + "/missing", server.fingerprint(), SftpServer.PASSWORD))
                    .hasMessageContaining("Cannot open the folder /missing");
        }
    }

    @Test
    void aServerThatStopsAnsweringIsGivenUp() throws Exception {
        try (SftpServer server = new SftpServer(root, "EC").start(0);
                SftpFolder folder = open(server.url(), server.fingerprint(), SftpServer.PASSWORD)) {
            server.stall();
            assertThatThrownBy(() -> folder.put("a.csv", CONTENT, Duration.ofMillis(300)))
                    .hasMessageContaining("stopped answering");
            assertThat(root.resolve("a.csv")).doesNotExist();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sftp://vendor.example/in",
                "sftp://u:hunter2@vendor.example",
                "ftp://u@vendor.example",
                "sftp://u@vendor.example/*"
            })
    void aWrongUrlIsRefusedWithoutBeingQuoted(String url) {
        assertThatThrownBy(() -> SftpTarget.parse(url, "SHA256:" + "A".repeat(43)))
                .isInstanceOf(InvalidValueException.class)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aKeyThatIsNoneIsRefused() {
        assertThatThrownBy(() -> HostKeyPin.fingerprintOf("any")).hasMessageContaining("SHA256:");
        assertThatThrownBy(() -> SshKeys.publicKeyOf("-----BEGIN RSA PRIVATE KEY-----\nhunter2\n"))
                .hasMessageContaining("cannot be read")
                .hasNoCause();
    }

    private static SftpFolder open(String url, String hostKey, String... secrets) throws IOException {
        return SftpFolder.open(
                SftpTarget.parse(url, hostKey), List.of(secrets), new AddressGuard(List.of("127.0.0.0/8")), TIMEOUT);
    }
}
