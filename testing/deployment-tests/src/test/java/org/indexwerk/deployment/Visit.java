package org.indexwerk.deployment;

import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Someone at publication's pages, who keeps the cookies. */
record Visit(Pod publication, Map<String, String> cookies) {
    private static final Pattern CSRF = Pattern.compile("name=\"csrf\" value=\"(\\w+)\"");
    private static final int MOST_REDIRECTS = 8;

    Visit(Pod publication) {
        this(publication, new HashMap<>());
    }

    /** Someone else, with the cookies as they are now. */
    Visit copy() {
        return new Visit(publication, new HashMap<>(cookies));
    }

    HttpResponse<String> get(String path) {
        return send(publication.request(path, null));
    }

    /** The page at which the redirects end. */
    HttpResponse<String> open(String path) {
        HttpResponse<String> reply = get(path);
        for (int step = 0; step < MOST_REDIRECTS && reply.statusCode() / 100 == 3; step++) {
            reply = send(HttpRequest.newBuilder(location(reply)).timeout(Pod.PATIENCE));
        }
        return reply;
    }

    /** Sends a form of that page, with no fields of its own. */
    HttpResponse<String> post(String path, HttpResponse<String> page) {
        String csrf =
                CSRF.matcher(page.body()).results().findFirst().orElseThrow().group(1);
        return send(publication
                .request(path, null)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString("csrf=" + csrf)));
    }

    static URI location(HttpResponse<String> reply) {
        return reply.uri().resolve(reply.headers().firstValue("Location").orElseThrow());
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        if (!cookies.isEmpty()) {
            request.header(
                    "Cookie", cookies.entrySet().stream().map(String::valueOf).collect(Collectors.joining("; ")));
        }
        HttpResponse<String> reply = Pod.send(request);
        for (String header : reply.headers().allValues("Set-Cookie")) {
            HttpCookie cookie = HttpCookie.parse(header).get(0);
            cookies.compute(cookie.getName(), (name, old) -> cookie.getMaxAge() == 0 ? null : cookie.getValue());
        }
        return reply;
    }
}
