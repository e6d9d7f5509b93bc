package org.indexwerk.publication.webhooks;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.indexwerk.contracts.publication.Publication;
import org.jspecify.annotations.Nullable;

/** A publication as a webhook: its stable id, and the body that Standard Webhooks recommends. */
final class Payloads {
    private Payloads() {}

    /** The time keeps ids apart if a database is ever started afresh. */
    static String id(Publication publication) {
        return "msg_" + publication.publishedAt().toEpochMilli() + "_" + publication.number();
    }

    /** A level is a string, so that no parser drops its trailing zeros or rounds it. */
    static byte[] body(Publication publication, @Nullable String isin) {
        ObjectNode body = JsonNodeFactory.instance
                .objectNode()
                .put("type", "index." + publication.kind().name().toLowerCase(Locale.ROOT))
                .put("timestamp", publication.publishedAt().toString());
        ObjectNode data = body.putObject("data")
                .put("sequence", publication.number())
                .put("index", publication.index())
                .put("isin", isin)
                .put("date", publication.date().toString());
        BigDecimal level = publication.level();
        switch (publication.kind()) {
            case CLOSE, RESTATEMENT ->
                data.put("level", level == null ? null : level.toPlainString())
                        .put("status", publication.status())
                        .put("version", publication.version())
                        .put("cause", publication.text());
            case WITHDRAWAL -> data.put("version", publication.version()).put("cause", publication.text());
            case RESET, EVENT ->
                data.put("instrument", publication.instrument()).put("detail", publication.text());
            case ANNOUNCEMENT ->
                data.put("about", publication.event())
                        .put("title", publication.title())
                        .put("text", publication.text());
        }
        return body.toString().getBytes(StandardCharsets.UTF_8);
    }
}
