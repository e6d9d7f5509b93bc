package org.indexwerk.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A stand-in for an OpenID provider, on loopback. It signs anyone in as the same operator, without asking. */
final class Issuer implements AutoCloseable {
    static final Map<String, String> CLIENT = Map.of("id", "desk-client", "secret", "s".repeat(32));

    private static final int LONG_SECONDS = 600;

    /** So short that the desk refreshes it with the next page. */
    private static final int SHORT_SECONDS = 14;

    final AtomicInteger refreshes = new AtomicInteger();

    private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    private final KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();

    Issuer() throws IOException, GeneralSecurityException {
        // One document serves for discovery and as the keys.
        String document = """
                {"issuer": "%1$s", "jwks_uri": "%1$s/keys", "authorization_endpoint": "%1$s/login",
                 "token_endpoint": "%1$s/token", "end_session_endpoint": "%1$s/logout",
                 "keys": [{"kty": "RSA", "kid": "1", "e": "AQAB", "n": "%2$s"}]}""".formatted(
                url(), base64(((RSAPublicKey) keys.getPublic()).getModulus().toByteArray()));
        server.createContext("/", exchange -> reply(exchange, 200, document));
        server.createContext("/login", this::logIn);
        server.createContext("/token", this::giveTokens);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    String operatorsToken(String audience) {
        return operatorsToken(audience, LONG_SECONDS);
    }

    @Override
    public void close() {
        server.stop(0);
    }

    /** The code is the nonce, so that nothing need be remembered. */
    private void logIn(HttpExchange exchange) throws IOException {
        Map<String, String> asked = fields(exchange.getRequestURI().getRawQuery());
        exchange.getResponseHeaders()
                .add(
                        "Location",
                        asked.get("redirect_uri") + "?state=" + asked.get("state") + "&code=" + asked.get("nonce"));
        reply(exchange, 302, "{}");
    }

    private void giveTokens(HttpExchange exchange) throws IOException {
        String login =
                Base64.getEncoder().encodeToString((CLIENT.get("id") + ":" + CLIENT.get("secret")).getBytes(UTF_8));
        if (!("Basic " + login).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            reply(exchange, 401, "{\"error\": \"invalid_client\"}");
            return;
        }
        Map<String, String> asked = fields(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        boolean refresh = asked.containsKey("refresh_token");
        if (refresh) {
            refreshes.incrementAndGet();
        }
        // Some providers give each audience its own name for a person. The services go by the access token's.
        String person = "\"sub\": \"for-the-client\", \"nonce\": \"" + asked.get("code") + "\"";
        reply(exchange, 200, """
                {"access_token": "%s", "id_token": "%s", "refresh_token": "again"}""".formatted(
                        operatorsToken("indexwerk", refresh ? LONG_SECONDS : SHORT_SECONDS),
                        token(CLIENT.get("id"), LONG_SECONDS, person)));
    }

    private String operatorsToken(String audience, int seconds) {
        return token(audience, seconds, "\"sub\": \"desk\", \"groups\": [\"operator\"]");
    }

    private String token(String audience, int seconds, String person) {
        long now = Instant.now().getEpochSecond();
        String claims = """
                {"iss": "%s", "aud": "%s", "iat": %s, "exp": %s, %s}""".formatted(url(), audience, now, now + seconds, person);
        String signed =
                base64("{\"alg\": \"RS256\", \"kid\": \"1\"}".getBytes(UTF_8)) + "." + base64(claims.getBytes(UTF_8));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(keys.getPrivate());
            signature.update(signed.getBytes(UTF_8));
            return signed + "." + base64(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Map<String, String> fields(String form) {
        return Stream.of(form.split("&"))
                .map(field -> field.split("=", 2))
                .collect(Collectors.toMap(field -> field[0], field -> URLDecoder.decode(field[1], UTF_8)));
    }

    private static void reply(HttpExchange exchange, int status, String json) throws IOException {
        byte[] body = json.getBytes(UTF_8);
        try (exchange) {
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
