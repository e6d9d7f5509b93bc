package org.indexwerk.publication.desk;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.publication.signin.Form;
import org.jspecify.annotations.Nullable;

/** The live feed: its health, the ticks that a band holds, and the input that was refused. */
@Path("/desk/feed")
@PermitAll
@DeskPage
public class FeedPages {
    private static final String PAGE = "/desk/feed";

    private final Desk desk;
    private final Services services;

    FeedPages(Desk desk, Services services) {
        this.desk = desk;
        this.services = services;
    }

    /** {@code state} is live, silent or none. */
    public record Feed(String state, @Nullable Instant lastHeard) {}

    /** A tick too far from {@code reference}, the last price. Its {@code followers} wait with it. */
    public record HeldTick(
            String instrument,
            double price,
            double reference,
            Instant heldAt,
            String source,
            long sequence,
            boolean needsRelease,
            long followers,
            double newestPrice,
            String version) {
        public Figure move() {
            return Figure.change(price / reference - 1);
        }
    }

    /** How far an instrument's tick may lie from the last. It has no percent if it is off. */
    public record Band(String instrument, @Nullable Double percent, String setBy, Instant setAt) {}

    /** Input that did not count. */
    public record Rejection(
            Instant receivedAt, String source, String submitter, String reason, List<JsonNode> problems) {
        private static final int SHOWN = 3;

        public List<String> examples() {
            return problems.stream().limit(SHOWN).map(Rejection::describe).toList();
        }

        private static String describe(JsonNode problem) {
            return Stream.of("file", "instrument", "message", "reason")
                    .filter(problem::hasNonNull)
                    .map(field -> problem.get(field).asText())
                    .collect(Collectors.joining(": "));
        }
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance feed(
                Feed feed, List<HeldTick> held, List<Band> bands, List<Rejection> rejections);
    }

    @GET
    public Response show() {
        return desk.show(page());
    }

    @POST
    @Path("held-ticks")
    public Response decide(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    boolean release = form.isTicked("release");
                    String instrument = form.text("held");
                    services.marketData(
                                    "held-ticks", instrument, form.text("sequence"), release ? "release" : "discard")
                            .ifMatch(form.text("version"))
                            .send("POST");
                    return desk.done(
                            "The tick of " + instrument + (release ? " counts from now." : " is discarded."), PAGE);
                },
                this::page);
    }

    @POST
    @Path("bands")
    public Response setBand(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    String instrument = form.text("instrument");
                    BigDecimal percent = form.number("percent");
                    if (percent == null) {
                        services.marketData("bands", instrument).send("DELETE");
                        return desk.done(
                                instrument
                                        + " has no band any more. A tick beyond the bounds of a doubt is still held.",
                                PAGE);
                    }
                    services.marketData("bands", instrument).send("PUT", Map.of("percent", percent));
                    return desk.done(instrument + " has a band of " + percent + "%.", PAGE);
                },
                this::page);
    }

    private TemplateInstance page() {
        return Templates.feed(
                services.marketData("feed").get(Feed.class),
                services.marketData("held-ticks").list(HeldTick.class),
                services.marketData("bands").list(Band.class),
                services.marketData("rejections").with("limit", 10).list(Rejection.class));
    }
}
