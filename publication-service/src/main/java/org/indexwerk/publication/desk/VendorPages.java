package org.indexwerk.publication.desk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.streams.Messages;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.signin.Form;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Vendors, with their channels, licences and deliveries. */
@Path("/desk/vendors")
@PermitAll
@DeskPage
public class VendorPages {
    private static final int DELIVERIES_SHOWN = 25;

    private final Desk desk;
    private final Services services;
    private final Catalog catalog;

    VendorPages(Desk desk, Services services, Catalog catalog) {
        this.desk = desk;
        this.services = services;
        this.catalog = catalog;
    }

    /** One vendor. */
    public record Vendor(String name, List<Licence> licences, List<Channel> channels) {}

    /** {@code state} is active, failing, paused, revoked or unlicensed. */
    public record Channel(String channel, String target, String state, long pending, List<Credential> credentials) {
        /** The form that issues a credential names this one, so that sending the form again issues no other. */
        public long newestCredential() {
            return credentials.stream().mapToLong(Credential::id).max().orElse(0);
        }
    }

    /** One that is still valid. */
    public record Credential(long id) {}

    /** Without channels or dates, those are no limit. {@code state} is pending, active or ended. */
    public record Licence(
            @Nullable Long id,
            List<String> indices,
            boolean all,
            List<String> channels,
            @Nullable LocalDate from,
            @Nullable LocalDate to,
            @Nullable String timeliness,
            int delaySeconds,
            boolean holdings,
            @Nullable String state,
            List<String> unknown) {
        static Licence of(Form form) {
            return new Licence(
                    null,
                    form.list("indices"),
                    form.isTicked("all"),
                    form.optional("only") == null ? List.of() : List.of(form.text("only")),
                    Query.optionalDate("from", form.text("from")),
                    Query.optionalDate("to", form.text("to")),
                    form.isTicked("closesOnly") ? "closes_only" : null,
                    (int) Math.min(Query.count("delay", form.text("delay"), 0), Integer.MAX_VALUE / 60) * 60,
                    !form.isTicked("noHoldings"),
                    null,
                    List.of());
        }

        public String terms() {
            String delay = delaySeconds % 60 == 0
                    ? Words.count(delaySeconds / 60, "minute", "minutes")
                    : Words.count(delaySeconds, "second", "seconds");
            return ("closes_only".equals(timeliness) ? "Closes only" : "Intraday levels and closes")
                    + (delaySeconds == 0 ? ", in real time" : ", delayed by " + delay)
                    + (holdings ? ", with holdings" : ", without holdings");
        }
    }

    /** One line of the delivery log. */
    public record Delivery(
            String channel,
            String index,
            LocalDate date,
            String kind,
            String state,
            int attempts,
            Instant queuedAt,
            @Nullable String outcome,
            @Nullable String lastFailure) {
        public @Nullable String remark() {
            return state.equals("withheld") ? outcome : lastFailure;
        }
    }

    /** What to pass on to the vendor, by channel. */
    record Issued(Map<String, Map<String, String>> issued) {
        List<Fact> facts() {
            List<Fact> facts = new ArrayList<>();
            issued.forEach((channel, values) -> new TreeMap<>(values)
                    .forEach((name, value) -> facts.add(new Fact(Words.title(name) + " (" + channel + ")", value))));
            return facts;
        }
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance vendors(List<Vendor> vendors);

        static native TemplateInstance vendor(
                Vendor vendor, List<Delivery> waiting, List<Delivery> withheld, List<Delivery> newest);

        static native TemplateInstance issued(String vendor, List<Fact> secrets);
    }

    @GET
    public Response list() {
        return desk.show(listPage());
    }

    @POST
    public Response add(@BeanParam Form form) {
        String name = form.text("name");
        return desk.attempt(
                () -> handOver(
                        name,
                        services.publication("vendors")
                                .send(
                                        "POST",
                                        Map.of(
                                                "name", name,
                                                "licences", List.of(licence(form)),
                                                "channels", Map.of(form.text("channel"), settings(form))),
                                        Issued.class)),
                this::listPage);
    }

    @GET
    @Path("{name}")
    public Response one(@RestPath String name) {
        return desk.show(page(name));
    }

    @POST
    @Path("{name}/channels")
    public Response connect(@RestPath String name, @BeanParam Form form) {
        return desk.attempt(
                () -> handOver(
                        name,
                        services.publication("vendors", name, "channels", form.text("channel"))
                                .send("PUT", settings(form), Issued.class)),
                () -> page(name));
    }

    @POST
    @Path("{name}/channels/{channel}/{step: pause|resume|rotate|revoke|remove}")
    public Response manage(
            @RestPath String name, @RestPath String channel, @RestPath String step, @BeanParam Form form) {
        return desk.attempt(() -> take(step, name, channel, form), () -> page(name));
    }

    @POST
    @Path("{name}/licences")
    public Response license(@RestPath String name, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.publication("vendors", name, "licences").send("POST", licence(form));
                    return done(name, "The licence is added.");
                },
                () -> page(name));
    }

    @POST
    @Path("{name}/licences/{id}/remove")
    public Response unlicense(@RestPath String name, @RestPath String id, @BeanParam Form form) {
        services.publication("vendors", name, "licences", id).send("DELETE");
        return done(name, "The licence is withdrawn.");
    }

    @POST
    @Path("{name}/resends")
    public Response resend(@RestPath String name, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    ObjectNode range = Messages.json()
                            .createObjectNode()
                            .put("vendor", name)
                            .put("from", form.optional("first"))
                            .put("to", form.optional("last"));
                    form.list("resent").forEach(range.putArray("indices")::add);
                    long queued = services.publication("deliveries", "resends")
                            .send("POST", range)
                            .path("queued")
                            .valueStream()
                            .mapToLong(JsonNode::asLong)
                            .sum();
                    return done(name, Words.count(queued, "delivery is", "deliveries are") + " queued.");
                },
                () -> page(name));
    }

    @POST
    @Path("{name}/remove")
    public Response remove(@RestPath String name, @BeanParam Form form) {
        services.publication("vendors", name).send("DELETE");
        return desk.done(name + " is removed. Its delivery log stays.", "/desk/vendors");
    }

    /** The API lets a script license an index before it loads it. At the desk, an unknown id is a slip. */
    private Licence licence(Form form) {
        Licence licence = Licence.of(form);
        if (licence.indices().isEmpty() != licence.all()) {
            throw new Refusal(400, "Either name the licence's indices, or tick 'All public indices'.");
        }
        for (String id : licence.indices()) {
            if (catalog.byId(id).isEmpty()) {
                throw new Refusal(
                        400,
                        "No index has the id '" + id + "'. "
                                + catalog.meantBy(id)
                                        .map(meant -> "Write " + meant.id() + ".")
                                        .orElse("The page Indices lists the ids."));
            }
        }
        return licence;
    }

    private Response take(String step, String name, String channel, Form form) {
        switch (step) {
            case "rotate" -> {
                return handOver(
                        name,
                        services.publication("vendors", name, "channels", channel, "credentials")
                                .send(
                                        "POST",
                                        Map.of("replaces", Query.count("replaces", form.text("replaces"), 0)),
                                        Issued.class));
            }
            case "revoke" -> {
                services.publication("vendors", name, "channels", channel, "credentials")
                        .send("DELETE");
                return done(name, "The credentials of " + channel + " are revoked. Its deliveries wait for a new one.");
            }
            case "remove" -> {
                services.publication("vendors", name, "channels", channel).send("DELETE");
                return done(name, "The channel " + channel + " is removed.");
            }
            default -> {
                services.publication("vendors", name, "channels", channel, step).send("POST");
                return done(
                        name, "Deliveries by " + channel + (step.equals("pause") ? " are held back." : " go out now."));
            }
        }
    }

    /** A secret is shown in the reply itself: a notice would put it into the database. */
    private Response handOver(String name, Issued issued) {
        List<Fact> secrets = issued.facts();
        return secrets.isEmpty() ? done(name, "The channel is set.") : desk.show(Templates.issued(name, secrets));
    }

    private Response done(String name, String notice) {
        return desk.done(notice, Links.desk("vendors", name));
    }

    private static Map<String, String> settings(Form form) {
        return switch (form.text("channel")) {
            case "webhook" -> Map.of("url", form.text("url"));
            case "sftp" -> Map.of("url", form.text("url"), "hostKey", form.text("hostKey"));
            default -> Map.of();
        };
    }

    private TemplateInstance listPage() {
        return Templates.vendors(services.publication("vendors").list(Vendor.class));
    }

    private TemplateInstance page(String name) {
        return Templates.vendor(
                services.publication("vendors", name).get(Vendor.class),
                deliveries(name).with("state", "pending").list(Delivery.class),
                deliveries(name).with("state", "withheld").list(Delivery.class),
                deliveries(name).with("state", "delivered").list(Delivery.class));
    }

    private Call deliveries(String name) {
        return services.publication("deliveries").with("vendor", name).with("limit", DELIVERIES_SHOWN);
    }
}
