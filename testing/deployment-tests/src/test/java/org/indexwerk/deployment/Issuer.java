package org.indexwerk.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;

/** An OpenID provider's discovery document and key, on loopback, and tokens that it has signed. */
final class Issuer implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    private final KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();

    Issuer() throws IOException, GeneralSecurityException {
        // One document serves as both.
        byte[] document = """
                {"issuer": "%1$s", "jwks_uri": "%1$s/keys", "keys": [{"kty": "RSA", "kid": "1", "e": "AQAB", "n": "%2$s"}]}""".formatted(
                        url(),
                        base64(((RSAPublicKey) keys.getPublic()).getModulus().toByteArray()))
                .getBytes(UTF_8);
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().add("Content-Type", "application/json");
                exchange.sendResponseHeaders(200, document.length);
                exchange.getResponseBody().write(document);
            }
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    String operatorsToken(String audience) throws GeneralSecurityException {
        long now = Instant.now().getEpochSecond();
        String claims = """
                {"iss": "%s", "aud": "%s", "sub": "desk", "groups": ["operator"], "iat": %s, "exp": %s}""".formatted(url(), audience, now, now + 600);
        String signed =
                base64("{\"alg\": \"RS256\", \"kid\": \"1\"}".getBytes(UTF_8)) + "." + base64(claims.getBytes(UTF_8));
        Signature signature = Signature.getInstance("SHA256withRSA");
        signature.initSign(keys.getPrivate());
        signature.update(signed.getBytes(UTF_8));
        return signed + "." + base64(signature.sign());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
