package org.indexwerk.publication.testing;

import static io.restassured.RestAssured.given;

import org.indexwerk.testing.Callers;

/** Reads the API and the site, and insists on 200. */
public final class Reads {
    private Reads() {}

    public static String page(String path) {
        return given().urlEncodingEnabled(false)
                .get(path)
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }

    /** A page without its tags. */
    public static String text(String path) {
        return page(path).replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ");
    }

    /** With no token. The path follows {@code /api/v1/indices}. */
    public static String csv(String path) {
        return given().accept("text/csv")
                .get("/api/v1/indices" + path)
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }

    public static String csvAsOperator(String path) {
        return Callers.as("operator")
                .accept("text/csv")
                .get("/api/v1/indices" + path)
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }
}
