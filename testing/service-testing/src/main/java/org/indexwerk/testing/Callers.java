package org.indexwerk.testing;

import io.restassured.RestAssured;
import io.restassured.specification.RequestSpecification;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One caller for each role, named after it, whom only a service under test accepts. */
public final class Callers {
    private Callers() {}

    public static RequestSpecification as(String role) {
        return RestAssured.given().header("Authorization", "Bearer " + token(role));
    }

    public static String token(String role) {
        return "iw_test-" + role;
    }

    static String setting() {
        return Stream.of("feed", "operator", "committee", "vendor")
                .map(role -> role + ":" + role + ":" + sha256(token(role)))
                .collect(Collectors.joining(","));
    }

    private static String sha256(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
