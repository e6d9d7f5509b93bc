package org.indexwerk.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.assertj.core.api.SoftAssertions;
import org.indexwerk.testing.RunningPlatform;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Walks every route in each service's OpenAPI document, so that a new route is checked without being listed. */
@Order(3)
@ExtendWith(SharedPlatform.class)
class RolesIT {
    private static final List<String> ROLES = List.of("feed", "operator", "committee", "vendor", "watcher");

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String UNUSED_ID = "987654";
    private static final String PROBLEM = " application/problem\\+json.*";

    /** The request is empty and names nothing that exists, which is no reason for a service to fail. */
    private static final String ADMITTED = "20\\d .*|(400|404|409|415)" + PROBLEM;

    /** All of the API that needs no token. */
    private static final Set<String> OPEN = Set.of(
            "publication GET /api/v1/indices",
            "publication GET /api/v1/indices/{id}",
            "publication GET /api/v1/indices/{id}/levels",
            "publication GET /api/v1/indices/{id}/intraday",
            "publication GET /api/v1/indices/{id}/levels/{date}",
            "publication GET /api/v1/indices/{id}/holdings",
            "publication GET /api/v1/indices/{id}/parameters",
            "publication GET /api/v1/indices/{id}/events",
            "publication GET /api/v1/indices/{id}/outlook",
            "publication GET /api/v1/indices/{id}/pro-forma",
            "publication GET /api/v1/indices/{id}/announcements",
            "publication GET /api/v1/indices/{id}/reviews.ics",
            "publication GET /api/v1/announcements",
            "publication GET /announcements.atom");

    private record Route(String service, String method, String path, Set<String> roles, String bodyType) {
        boolean isOpen() {
            return OPEN.contains(toString());
        }

        @Override
        public String toString() {
            return service + " " + method + " " + path;
        }
    }

    @ParameterizedTest
    @FieldSource("org.indexwerk.testing.RunningPlatform#SERVICES")
    void everyRouteAdmitsItsRolesAndNobodyElse(String service, RunningPlatform platform) throws IOException {
        List<Route> routes = routes(platform, service);
        SoftAssertions each = new SoftAssertions();
        each.assertThat(routes).hasSizeGreaterThan(3);
        for (Route route : routes) {
            if (!route.isOpen()) {
                each.assertThat(route.roles())
                        .as("the roles of %s", route)
                        .isNotEmpty()
                        .isSubsetOf(ROLES);
            }
            if (!route.method().equals("GET")) {
                each.assertThat(route.roles()).as("the roles of %s", route).doesNotContain("watcher");
            }
            if (!service.equals("publication")) {
                each.assertThat(route.roles()).as("the roles of %s", route).doesNotContain("vendor");
            }
            each.assertThat(call(platform, route, null))
                    .as("%s without a token", route)
                    .matches(route.isOpen() ? ADMITTED : "401" + PROBLEM);
            for (String role : ROLES) {
                each.assertThat(call(platform, route, role))
                        .as("%s as %s", route, role)
                        .matches(route.isOpen() || route.roles().contains(role) ? ADMITTED : "403" + PROBLEM);
            }
        }
        each.assertAll();
    }

    /** The reply's status and type. Its body is left unread, because a stream's has no end. */
    private static String call(RunningPlatform platform, Route route, @Nullable String role) throws IOException {
        HttpRequest request = platform.request(
                        route.service(), role, route.path().replaceAll("\\{[^}]*}", UNUSED_ID))
                .header("Content-Type", route.bodyType())
                .method(route.method(), BodyPublishers.noBody())
                .build();
        HttpResponse<InputStream> reply =
                HTTP.sendAsync(request, BodyHandlers.ofInputStream()).join();
        reply.body().close();
        return reply.statusCode() + " "
                + reply.headers().firstValue("Content-Type").orElse("");
    }

    private static List<Route> routes(RunningPlatform platform, String service) throws IOException {
        JsonNode api = new ObjectMapper()
                .readTree(platform.send(platform.request(service, null, "/q/openapi?format=json"))
                        .body());
        List<Route> routes = new ArrayList<>();
        for (Map.Entry<String, JsonNode> path : api.path("paths").properties()) {
            for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
                if (operation.getValue().has("responses")) {
                    Set<String> roles = new TreeSet<>();
                    operation
                            .getValue()
                            .path("security")
                            .forEach(way -> way.forEach(names -> names.forEach(name -> roles.add(name.asText()))));
                    Iterator<String> types =
                            operation.getValue().at("/requestBody/content").fieldNames();
                    String type = types.hasNext() ? types.next().replace("*/*", "text/plain") : "application/json";
                    routes.add(new Route(
                            service, operation.getKey().toUpperCase(Locale.ROOT), path.getKey(), roles, type));
                }
            }
        }
        return routes;
    }
}
