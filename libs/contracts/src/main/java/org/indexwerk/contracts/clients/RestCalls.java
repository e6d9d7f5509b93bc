package org.indexwerk.contracts.clients;

import com.fasterxml.jackson.core.JsonProcessingException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.indexwerk.contracts.Messages;
import org.jspecify.annotations.Nullable;

/** Makes a request of a client's method and its arguments. A query parameter that is null or empty is left out. */
final class RestCalls {
    private final Map<String, String> pathValues = new HashMap<>();
    private final StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    private final Map<String, String> headers = new LinkedHashMap<>();
    private byte[] body = new byte[0];

    private RestCalls() {}

    static RestCall of(Method method, @Nullable Object[] arguments) {
        RestCalls parts = new RestCalls();
        Parameter[] parameters = method.getParameters();
        for (int i = 0; i < parameters.length; i++) {
            parts.add(method, parameters[i], arguments[i]);
        }
        return parts.call(method);
    }

    private void add(Method method, Parameter parameter, @Nullable Object value) {
        if (parameter.isAnnotationPresent(PathParam.class)) {
            pathValues.put(
                    "{" + parameter.getAnnotation(PathParam.class).value() + "}",
                    Objects.requireNonNull(value).toString());
        } else if (parameter.isAnnotationPresent(QueryParam.class)) {
            addToQuery(parameter.getAnnotation(QueryParam.class).value(), value);
        } else if (parameter.isAnnotationPresent(QueryParams.class)) {
            addComponents(Objects.requireNonNull(value));
        } else if (parameter.isAnnotationPresent(HeaderParam.class)) {
            addHeader(parameter.getAnnotation(HeaderParam.class).value(), value);
        } else {
            Consumes type = method.getAnnotation(Consumes.class);
            headers.put(HttpHeaders.CONTENT_TYPE, type == null ? MediaType.APPLICATION_JSON : type.value()[0]);
            body = value instanceof byte[] bytes ? bytes : json(Objects.requireNonNull(value));
        }
    }

    private void addToQuery(String name, @Nullable Object value) {
        if (value instanceof List<?> values) {
            values.forEach(each -> addToQuery(name, each));
        } else if (value != null && !value.toString().isEmpty()) {
            query.add(name + "=" + RestCall.encoded(value.toString()));
        }
    }

    private void addComponents(Object parameters) {
        for (RecordComponent component : parameters.getClass().getRecordComponents()) {
            try {
                addToQuery(component.getName(), component.getAccessor().invoke(parameters));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** If-Match takes a version in quotes. A person may have typed it, so it is encoded first. */
    private void addHeader(String name, @Nullable Object value) {
        if (value != null) {
            headers.put(
                    name,
                    name.equals(HttpHeaders.IF_MATCH)
                            ? '"' + RestCall.encoded(value.toString()) + '"'
                            : value.toString());
        }
    }

    private RestCall call(Method method) {
        String verb = Stream.of(method.getAnnotations())
                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow()
                .value();
        boolean reads = verb.equals(HttpMethod.GET);
        if (reads) {
            Produces type = method.getAnnotation(Produces.class);
            headers.put(HttpHeaders.ACCEPT, type == null ? MediaType.APPLICATION_JSON : type.value()[0]);
        }
        String path = method.getDeclaringClass().getAnnotation(Path.class).value() + "/"
                + method.getAnnotation(Path.class).value();
        List<String> segments = Stream.of(path.substring(1).split("/", -1))
                .map(segment -> pathValues.getOrDefault(segment, segment))
                .toList();
        return new RestCall(
                verb, segments, query.toString(), headers, body, reads || method.isAnnotationPresent(Idempotent.class));
    }

    private static byte[] json(Object value) {
        try {
            return Messages.json().writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
