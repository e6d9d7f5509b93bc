package org.indexwerk.contracts.clients;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One request, before it has an address and a token.
 *
 * @param segments those of the path, not yet encoded
 * @param query encoded, and with its question mark unless it is empty
 * @param idempotent whether it can be sent again after a lost reply
 */
@SuppressWarnings("ArrayRecordComponent") // A body can be a whole book: it is neither copied nor compared.
public record RestCall(
        String method,
        List<String> segments,
        String query,
        Map<String, String> headers,
        byte[] body,
        boolean idempotent) {

    /** The path and the query. Each segment stays one segment, whatever it holds. */
    public String target() {
        return segments.stream().map(RestCall::encoded).collect(Collectors.joining("/", "/", query));
    }

    /** The request to the service at that address, such as {@code http://127.0.0.1:8081}. */
    public HttpRequest.Builder to(String address) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address.replaceFirst("/$", "") + target()))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        return request;
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
