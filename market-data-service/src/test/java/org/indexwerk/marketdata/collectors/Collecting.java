package org.indexwerk.marketdata.collectors;

import static org.indexwerk.marketdata.Requests.eventually;
import static org.indexwerk.marketdata.Requests.get;
import static org.indexwerk.marketdata.Requests.postJson;

import com.fasterxml.jackson.core.type.TypeReference;
import io.quarkus.arc.Arc;
import io.restassured.response.ExtractableResponse;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.indexwerk.contracts.collectors.CollectedFile;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.marketdata.api.JsonText;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.TestClock;

/** One collector under test. It looks once an hour, so that the test decides when. */
record Collecting(String name) implements AutoCloseable {

    /** {@code members} are those of the request beside its name and its timing, with single quotes for double ones. */
    static Collecting add(String name, String members) {
        return add(name, members, "");
    }

    static Collecting add(String name, String members, String timing) {
        request(name, members, timing).statusCode(200);
        return new Collecting(name);
    }

    static ValidatableResponse request(String name, String members, String timing) {
        return postJson(
                "operator",
                "collectors",
                "{'name': '" + name + "', " + members + ", 'timing': {'everySeconds': 3600" + timing + "}}");
    }

    static void pass(Duration time) {
        TestClock.get().moveTo(TestClock.get().instant().plus(time));
    }

    /** The accepted values of a series, such as {@code closes/V}, as "date value". */
    static List<String> values(String series) {
        ExtractableResponse<?> reply = get("series/" + series).extract();
        return reply.statusCode() == 404
                ? List.of()
                : reply.jsonPath().<Map<String, Object>>getList("items").stream()
                        .map(item -> item.get("date") + " " + item.get("value"))
                        .toList();
    }

    /** Returns after a whole look that began after the call. */
    CollectorView look() {
        Instant asked = TestClock.get().instant();
        post("run").statusCode(200);
        return once(view -> view.lookedAt() != null && view.lookedAt().isAfter(asked));
    }

    /** Makes the looks that are due, without waiting for the scheduler. */
    CollectorView once(Predicate<CollectorView> holds) {
        Looks looks = Arc.container().instance(Looks.class).get();
        return eventually()
                .pollInSameThread()
                .until(
                        () -> {
                            looks.round();
                            return view();
                        },
                        holds);
    }

    CollectorView view() {
        return get("collectors/" + name).statusCode(200).extract().as(CollectorView.class);
    }

    ValidatableResponse post(String what) {
        return Callers.as("operator")
                .post("/api/v1/collectors/" + name + "/" + what)
                .then();
    }

    /** The newest first. */
    List<CollectedFile> files() {
        return JsonText.read(
                        get("collected-files?collector=" + name).extract().asString(),
                        new TypeReference<Page<CollectedFile>>() {})
                .items();
    }

    @Override
    public void close() {
        Callers.as("operator").delete("/api/v1/collectors/" + name).then().statusCode(204);
    }
}
