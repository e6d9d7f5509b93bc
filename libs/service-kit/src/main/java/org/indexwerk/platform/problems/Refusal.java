package org.indexwerk.platform.problems;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.indexwerk.contracts.Messages;

/** Ends a request with RFC 9457 problem details. The detail gives the cause and the remedy. */
public final class Refusal extends RuntimeException {
    private static final String MEDIA_TYPE = "application/problem+json";

    private final int status;
    private final transient Map<String, Object> members = new LinkedHashMap<>();
    private final transient Map<String, String> headers = new LinkedHashMap<>();

    public Refusal(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
        members.put("type", "about:blank");
        members.put("title", HttpResponseStatus.valueOf(status).reasonPhrase());
        members.put("status", status);
        members.put("detail", detail);
    }

    public static Refusal unauthenticated() {
        return new Refusal(401, "This needs a valid token. Send one as 'Authorization: Bearer TOKEN'.")
                .withHeader("WWW-Authenticate", "Bearer");
    }

    /** Adds a member to the reply, such as a list of problems. */
    public Refusal with(String member, Object value) {
        members.put(member, value);
        return this;
    }

    /** Adds a header to the reply, such as Retry-After. */
    public Refusal withHeader(String name, String value) {
        headers.put(name, value);
        return this;
    }

    public int status() {
        return status;
    }

    public Response toResponse() {
        Response.ResponseBuilder response =
                Response.status(status).type(MEDIA_TYPE).entity(body());
        headers.forEach(response::header);
        return response.build();
    }

    /** Answers a request that has not reached a REST resource. */
    public void send(RoutingContext request) {
        HttpServerResponse response = request.response();
        if (!response.headWritten()) {
            response.setStatusCode(status).putHeader("Content-Type", MEDIA_TYPE);
            headers.forEach(response::putHeader);
            response.end(body());
        }
    }

    private String body() {
        try {
            return Messages.json().writeValueAsString(members);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
