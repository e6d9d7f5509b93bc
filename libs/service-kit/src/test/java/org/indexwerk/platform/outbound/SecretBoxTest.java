package org.indexwerk.platform.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class SecretBoxTest {
    private static final String OLD = "A".repeat(43) + "=";
    private static final String NEW = "B".repeat(42) + "A=";

    private final SecretBox box = new SecretBox(List.of(OLD));

    @Test
    void aSecretIsUnreadableAndNeverStoredTheSameWayTwice() {
        String sealed = box.seal("acme", "whsec_secret");
        assertThat(new String(Base64.getDecoder().decode(sealed), StandardCharsets.ISO_8859_1))
                .doesNotContain("secret");
        assertThat(box.seal("acme", "whsec_secret")).isNotEqualTo(sealed);
        assertThat(box.open("acme", sealed)).isEqualTo("whsec_secret");
    }

    @Test
    void aSecretOpensOnlyForItsOwnerAndOnlyUnchanged() {
        String sealed = box.seal("acme", "secret");
        byte[] changed = Base64.getDecoder().decode(sealed);
        changed[changed.length - 1] ^= 1;
        assertThatThrownBy(() -> box.open("other", sealed)).hasMessageContaining("No key");
        assertThatThrownBy(() -> box.open("acme", Base64.getEncoder().encodeToString(changed)))
                .hasMessageContaining("No key");
    }

    @Test
    void theOldKeyCanBeDroppedOnceItsSecretsAreResealed() {
        String sealed = box.seal("acme", "secret");
        SecretBox both = new SecretBox(List.of(NEW, OLD));
        String resealed = both.resealed("acme", sealed).orElseThrow();
        assertThat(both.open("acme", sealed)).isEqualTo("secret");
        assertThat(both.resealed("acme", resealed)).isEmpty();
        assertThat(new SecretBox(List.of(NEW)).open("acme", resealed)).isEqualTo("secret");
    }

    @Test
    void aWrongKeyIsRefusedWithoutBeingQuoted() {
        assertThatThrownBy(() -> new SecretBox(List.of("too-short")))
                .hasMessageContaining("32 bytes")
                .hasMessageNotContaining("too-short");
    }
}
