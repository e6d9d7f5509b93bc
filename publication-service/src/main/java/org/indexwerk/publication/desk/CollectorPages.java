package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.List;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.collectors.CollectedFile;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.contracts.collectors.NewCollector;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.signin.Form;
import org.jspecify.annotations.Nullable;

/** The collectors: how they stand, what they have fetched, and a form for a new one. */
@Path("/desk/collectors")
@PermitAll
@DeskPage
public class CollectorPages {
    static final String PAGE = "/desk/collectors";
    private static final int FILES_SHOWN = 30;

    private final Desk desk;
    private final Services services;

    CollectorPages(Desk desk, Services services) {
        this.desk = desk;
        this.services = services;
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance collectors(List<CollectorView> collectors, List<CollectedFile> files);
    }

    @GET
    public Response show() {
        return desk.show(page());
    }

    @POST
    public Response add(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    CollectorView added = services.marketData().addCollector(collectorOf(form));
                    return desk.done(added.name() + " looks " + added.schedule() + ".", PAGE);
                },
                this::page);
    }

    @POST
    @Path("{name}")
    public Response change(@PathParam("name") String name, @BeanParam Form form) {
        return desk.attempt(() -> desk.done(name + changed(name, form), PAGE), this::page);
    }

    private String changed(String name, Form form) {
        MarketDataClient marketData = services.marketData();
        switch (form.text("do")) {
            case "run" -> {
                marketData.runCollector(name);
                return " looks now. What it takes shows below in a moment.";
            }
            case "pause" -> {
                marketData.pauseCollector(name);
                return " is paused.";
            }
            case "resume" -> {
                marketData.resumeCollector(name);
                return " looks again.";
            }
            case "dismiss" -> {
                marketData.dismissMatters(name, form.reason());
                return " does without its refused files and missing days.";
            }
            case "remove" -> {
                marketData.removeCollector(name);
                return " is removed. Its files stay on record.";
            }
            default -> throw new Refusal(400, "That form does not say what to do. Send it again from this page.");
        }
    }

    private static NewCollector collectorOf(Form form) {
        String source = form.optional("source");
        boolean folder = source != null && source.startsWith("/");
        boolean sftp = source != null && source.regionMatches(true, 0, "sftp:", 0, 5);
        Long lag = whole(form, "lag", 1);
        return new NewCollector(
                form.text("name"),
                form.optional("as"),
                form.optional("preset"),
                new NewCollector.Source(
                        folder ? source : null,
                        sftp ? source : null,
                        folder || sftp ? null : source,
                        form.optional("file"),
                        form.optional("marker"),
                        whole(form, "settle", 1)),
                new NewCollector.Login(
                        form.optional("secret"),
                        form.optional("hostKey"),
                        form.optional("user"),
                        form.optional("header")),
                new NewCollector.Timing(
                        whole(form, "every", 60),
                        form.optional("at"),
                        form.optional("due"),
                        form.optional("zone"),
                        form.optional("calendar"),
                        lag == null ? null : (int) Math.min(lag, Integer.MAX_VALUE)),
                form.optional("settings") == null ? null : form.verbatim("settings"),
                form.filled("checks", "tolerance", "fallback").isEmpty()
                        ? null
                        : new NewCollector.Check(
                                form.optional("checks"),
                                form.number("tolerance"),
                                form.isTicked("fallback") ? true : null));
    }

    private static @Nullable Long whole(Form form, String field, int unit) {
        BigDecimal number = form.number(field);
        return number == null ? null : number.multiply(BigDecimal.valueOf(unit)).longValue();
    }

    private TemplateInstance page() {
        MarketDataClient marketData = services.marketData();
        return Templates.collectors(
                marketData.collectors(),
                marketData.collectedFiles(null, FILES_SHOWN).items());
    }
}
