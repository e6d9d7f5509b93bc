package org.indexwerk.publication.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.RestAssured;
import io.restassured.http.ContentType;
import io.restassured.path.json.JsonPath;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.vendors.Patience;

/** A vendor added through the API, and removed again when it is closed. */
public final class TestVendor implements AutoCloseable {
    private final String name;
    private final JsonPath issued;

    public TestVendor(String name, Map<String, ?> licence, Map<String, ?> channels) {
        this.name = name;
        issued = operator()
                .body(Map.of("name", name, "licences", List.of(licence), "channels", channels))
                .post("/api/v1/vendors")
                .then()
                .statusCode(201)
                .extract()
                .jsonPath();
    }

    public static RequestSpecification operator() {
        return Callers.as("operator").contentType(ContentType.JSON);
    }

    public static RequestSpecification bearer(String token) {
        return RestAssured.given().header("Authorization", "Bearer " + token);
    }

    /** A licence for one index, with more keys and values. */
    public static Map<String, Object> licence(String index, Object... more) {
        Map<String, Object> licence = new HashMap<>(Map.of("indices", List.of(index)));
        for (int i = 0; i < more.length; i += 2) {
            licence.put((String) more[i], more[i + 1]);
        }
        return licence;
    }

    public static void makePrivate(String index) {
        Publisher.show("private", index);
    }

    /** Such as {@code webhook.secret}. */
    public String issued(String what) {
        return issued.getString("issued." + what);
    }

    public String route(String rest) {
        return "/api/v1/vendors/" + name + rest;
    }

    public JsonPath view() {
        return operator().get(route("")).jsonPath();
    }

    public void act(String channel, String action) {
        operator().post(route("/channels/" + channel + "/" + action)).then().statusCode(204);
    }

    public JsonPath rotate(String channel, long graceSeconds) {
        return operator()
                .body(Map.of("graceSeconds", graceSeconds))
                .post(route("/channels/" + channel + "/credentials"))
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
    }

    public void revoke(String channel) {
        operator().delete(route("/channels/" + channel + "/credentials")).then().statusCode(204);
    }

    public void withdrawLicence() {
        operator()
                .delete(route("/licences/" + view().getLong("licences[0].id")))
                .then()
                .statusCode(204);
    }

    public Map<String, Integer> resend(String from, String to) {
        return operator()
                .body(Map.of("vendor", name, "from", from, "to", to))
                .post("/api/v1/deliveries/resends")
                .then()
                .statusCode(202)
                .extract()
                .path("queued");
    }

    /** That field of each delivery, the oldest first. */
    public List<String> log(String field) {
        List<Object> newestFirst = operator()
                .get("/api/v1/deliveries?limit=10000&vendor=" + name)
                .then()
                .statusCode(200)
                .extract()
                .path(field);
        List<String> values =
                new ArrayList<>(newestFirst.stream().map(String::valueOf).toList());
        Collections.reverse(values);
        return values;
    }

    public void awaitLog(String field, String... expected) {
        eventually(() -> assertThat(log(field)).containsExactly(expected));
    }

    public static void eventually(Runnable assertion) {
        await().atMost(Patience.LIMIT)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .untilAsserted(assertion::run);
    }

    @Override
    public void close() {
        operator().delete(route("")).then().statusCode(204);
    }
}
