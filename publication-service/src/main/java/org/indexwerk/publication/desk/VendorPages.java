package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.indexwerk.contracts.vendors.DeliveryQuery;
import org.indexwerk.contracts.vendors.Issued;
import org.indexwerk.contracts.vendors.LicenceBody;
import org.indexwerk.contracts.vendors.LoggedDelivery;
import org.indexwerk.contracts.vendors.NewVendor;
import org.indexwerk.contracts.vendors.ResendRange;
import org.indexwerk.contracts.vendors.Rotation;
import org.indexwerk.contracts.vendors.VendorView;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.signin.Form;
import org.jboss.resteasy.reactive.RestPath;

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

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance vendors(List<VendorView> vendors);

        static native TemplateInstance vendor(
                VendorView vendor,
                List<LoggedDelivery> waiting,
                List<LoggedDelivery> withheld,
                List<LoggedDelivery> newest);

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
                        services.publication()
                                .addVendor(new NewVendor(
                                        name, List.of(licence(form)), Map.of(form.text("channel"), settings(form))))),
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
                () -> handOver(name, services.publication().connect(name, form.text("channel"), settings(form))),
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
                    services.publication().license(name, licence(form));
                    return done(name, "The licence is added.");
                },
                () -> page(name));
    }

    @POST
    @Path("{name}/licences/{id}/remove")
    public Response unlicense(@RestPath String name, @RestPath String id, @BeanParam Form form) {
        services.publication().unlicense(name, Query.count("licence", id, 0));
        return done(name, "The licence is withdrawn.");
    }

    @POST
    @Path("{name}/resends")
    public Response resend(@RestPath String name, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    ResendRange range = new ResendRange(
                            name,
                            null,
                            form.list("resent"),
                            Query.optionalDate("from", form.text("first")),
                            Query.optionalDate("to", form.text("last")));
                    long queued = services.publication().resend(range).queued().values().stream()
                            .mapToLong(Integer::longValue)
                            .sum();
                    return done(name, Words.count(queued, "delivery is", "deliveries are") + " queued.");
                },
                () -> page(name));
    }

    @POST
    @Path("{name}/remove")
    public Response remove(@RestPath String name, @BeanParam Form form) {
        services.publication().removeVendor(name);
        return desk.done(name + " is removed. Its delivery log stays.", "/desk/vendors");
    }

    /** The API lets a script license an index before it loads it. At the desk, an unknown id is a slip. */
    private LicenceBody licence(Form form) {
        List<String> indices = form.list("indices");
        LicenceBody licence = new LicenceBody(
                null,
                indices,
                form.isTicked("all"),
                form.optional("only") == null ? List.of() : List.of(form.text("only")),
                Query.optionalDate("from", form.text("from")),
                Query.optionalDate("to", form.text("to")),
                form.isTicked("closesOnly") ? "closes_only" : null,
                (int) Math.min(Query.count("delay", form.text("delay"), 0), Integer.MAX_VALUE / 60) * 60,
                !form.isTicked("noHoldings"),
                null,
                null);
        if (indices.isEmpty() != form.isTicked("all")) {
            throw new Refusal(400, "Either name the licence's indices, or tick 'All public indices'.");
        }
        for (String id : indices) {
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
                Rotation rotation = new Rotation(null, null, Query.count("replaces", form.text("replaces"), 0));
                return handOver(name, services.publication().rotate(name, channel, rotation));
            }
            case "revoke" -> {
                services.publication().revoke(name, channel);
                return done(name, "The credentials of " + channel + " are revoked. Its deliveries wait for a new one.");
            }
            case "remove" -> {
                services.publication().disconnect(name, channel);
                return done(name, "The channel " + channel + " is removed.");
            }
            case "pause" -> {
                services.publication().pause(name, channel);
                return done(name, "Deliveries by " + channel + " are held back.");
            }
            default -> {
                services.publication().resume(name, channel);
                return done(name, "Deliveries by " + channel + " go out now.");
            }
        }
    }

    /** A secret is shown in the reply itself: a notice would put it into the database. */
    private Response handOver(String name, Issued issued) {
        List<Fact> secrets = new ArrayList<>();
        issued.issued().forEach((channel, values) -> new TreeMap<>(values)
                .forEach((what, value) -> secrets.add(new Fact(Words.title(what) + " (" + channel + ")", value))));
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
        return Templates.vendors(services.publication().vendors());
    }

    private TemplateInstance page(String name) {
        return Templates.vendor(
                services.publication().vendor(name),
                deliveries(name, "pending"),
                deliveries(name, "withheld"),
                deliveries(name, "delivered"));
    }

    private List<LoggedDelivery> deliveries(String name, String state) {
        return services.publication()
                .deliveries(new DeliveryQuery(name, null, null, state, null, null, DELIVERIES_SHOWN));
    }
}
