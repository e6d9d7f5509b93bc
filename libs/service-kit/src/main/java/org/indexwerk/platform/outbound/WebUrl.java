package org.indexwerk.platform.outbound;

import static org.indexwerk.engine.InvalidValueException.require;

import java.net.URI;
import java.net.URISyntaxException;
import org.indexwerk.engine.InvalidValueException;

/** An HTTP address. Its path and query may hold a token of the vendor's, so only the origin is ever shown. */
public record WebUrl(boolean secure, String host, int port, String pathAndQuery) {
    private static final int MAX_CHARS = 2000;
    private static final int HTTP_PORT = 80;
    private static final int HTTPS_PORT = 443;

    public static WebUrl parse(String text, boolean allowPlainHttp) {
        String malformed = "The URL is not valid. Write it like https://vendor.example/path.";
        URI uri;
        try {
            uri = new URI(new URI(text).toASCIIString());
        } catch (URISyntaxException e) {
            throw new InvalidValueException("url", malformed);
        }
        boolean secure = "https".equalsIgnoreCase(uri.getScheme());
        require(
                (secure || "http".equalsIgnoreCase(uri.getScheme()))
                        && uri.getHost() != null
                        && uri.getPort() != 0
                        && uri.getPort() <= 0xFFFF
                        && text.length() <= MAX_CHARS,
                "url",
                malformed);
        require(
                secure || allowPlainHttp,
                "url",
                "Only HTTPS is allowed. Use an https URL, or set indexwerk.vendors.allow-plain-http.");
        require(
                uri.getRawUserInfo() == null,
                "url",
                "The URL holds a user name. Remove it: a webhook is signed instead, and a collector takes its login apart.");
        return new WebUrl(
                secure,
                uri.getHost(),
                uri.getPort() > 0 ? uri.getPort() : secure ? HTTPS_PORT : HTTP_PORT,
                (uri.getRawPath().isEmpty() ? "/" : uri.getRawPath())
                        + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery()));
    }

    String authority() {
        return port == (secure ? HTTPS_PORT : HTTP_PORT) ? host : host + ":" + port;
    }

    /** The host without the brackets of an IPv6 literal. */
    public String bareHost() {
        return host.startsWith("[") ? host.substring(1, host.length() - 1) : host;
    }

    @Override
    public String toString() {
        return (secure ? "https://" : "http://") + authority();
    }
}
