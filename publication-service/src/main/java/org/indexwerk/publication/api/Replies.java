package org.indexwerk.publication.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import org.indexwerk.contracts.Messages;

/** Replies in the format that was asked for, with an ETag of the content, or with 304 if the caller has that. */
@ApplicationScoped
public class Replies {
    public static final String CSV = "text/csv";
    private static final MediaType CSV_TYPE = new MediaType("text", "csv", "UTF-8");

    private final HttpHeaders headers;

    Replies(HttpHeaders headers) {
        this.headers = headers;
    }

    /** JSON, unless the caller prefers CSV. */
    public Response of(Listing<?> listing) {
        return of(listing.items(), listing);
    }

    /** The same, where the JSON says more than the rows do. */
    public Response of(Object body, Listing<?> listing) {
        for (MediaType accepted : headers.getAcceptableMediaTypes()) {
            if (accepted.isCompatible(MediaType.APPLICATION_JSON_TYPE)) {
                break;
            }
            if (accepted.isCompatible(CSV_TYPE)) {
                return tagged(listing.csv(), CSV_TYPE).build();
            }
        }
        return json(body);
    }

    public Response json(Object body) {
        try {
            return tagged(Messages.json().writeValueAsString(body), MediaType.APPLICATION_JSON_TYPE)
                    .build();
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** CSV that a browser saves. The name keeps only what is harmless in a header and a file system. */
    public Response download(Listing<?> listing, String name) {
        String fileName = name.replaceAll("[^A-Za-z0-9_-]", "_") + ".csv";
        return tagged(listing.csv(), CSV_TYPE)
                .header("Content-Disposition", "attachment; filename=\"" + fileName + "\"")
                .build();
    }

    /** The tag is weak, because the same content may be sent compressed or not. */
    Response.ResponseBuilder tagged(String text, MediaType type) {
        byte[] body = text.getBytes(StandardCharsets.UTF_8);
        String tag = "\"" + HexFormat.of().formatHex(sha256(body), 0, 16) + "\"";
        String held = Objects.requireNonNullElse(headers.getHeaderString(HttpHeaders.IF_NONE_MATCH), "");
        Response.ResponseBuilder reply =
                held.contains(tag) || held.strip().equals("*") ? Response.notModified() : Response.ok(body, type);
        return reply.header(HttpHeaders.ETAG, "W/" + tag)
                .header(HttpHeaders.CACHE_CONTROL, "no-cache")
                .header(HttpHeaders.VARY, "Accept, Accept-Encoding, Authorization");
    }

    private static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
