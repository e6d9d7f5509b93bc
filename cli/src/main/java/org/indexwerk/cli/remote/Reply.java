package org.indexwerk.cli.remote;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;

/** A service's answer. */
@SuppressWarnings("ArrayRecordComponent") // A body can be a file of any kind; replies are not compared.
public record Reply(Service service, int status, HttpHeaders headers, byte[] body) {
    public boolean succeeded() {
        return status / 100 == 2;
    }

    public String text() {
        return new String(body, StandardCharsets.UTF_8);
    }

    /** The body as JSON; a missing node if it is none. */
    public JsonNode json() {
        try {
            return PlatformClient.JSON.readTree(text());
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    /** This reply if it is a success. Otherwise the command ends with the service's own words. */
    public Reply orThrow() {
        if (succeeded()) {
            return this;
        }
        JsonNode problem = json();
        StringJoiner lines = new StringJoiner("\n");
        for (JsonNode item : problem.path("problems")) {
            String place = item.path("file").asText("")
                    + (item.path("line").asInt() > 0
                            ? ", line " + item.path("line").asInt()
                            : "");
            lines.add(
                    item.isTextual()
                            ? item.asText()
                            : (place.isEmpty() ? "" : place + ": ")
                                    + item.path("message").asText());
        }
        lines.add(problem.path("detail").asText(service.id() + " answered with status " + status + "."));
        throw new RefusedException(lines.toString(), this);
    }
}
