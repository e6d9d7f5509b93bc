package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.indexwerk.platform.preview.Preview;
import org.indexwerk.publication.signin.Form;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Corrections: what each changes, what it does to the levels, and its approval by a second person. */
@Path("/desk/corrections")
@PermitAll
@DeskPage
public class CorrectionPages {
    private static final int ROWS = 50;

    private final Desk desk;
    private final Services services;

    CorrectionPages(Desk desk, Services services) {
        this.desk = desk;
        this.services = services;
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance corrections(List<Correction> pending, List<Correction> decided);

        static native TemplateInstance correction(
                Correction correction, @Nullable Preview effect, @Nullable Declined unknown);
    }

    @GET
    public Response list() {
        return desk.show(Templates.corrections(
                services.marketData("corrections")
                        .with("state", "pending")
                        .with("limit", ROWS)
                        .list(Correction.class),
                services.marketData("corrections").with("limit", ROWS).list(Correction.class).stream()
                        .filter(correction -> !correction.pending())
                        .toList()));
    }

    @GET
    @Path("{number}")
    public Response one(@RestPath String number) {
        return desk.show(page(number));
    }

    @POST
    @Path("{number}/approval")
    public Response approve(@RestPath String number, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.marketData("corrections", number, "approval")
                            .with("preview", form.text("preview"))
                            .send("POST");
                    return desk.done(
                            "The correction is approved. Its restatements are published in a moment.",
                            Links.desk("corrections", number));
                },
                () -> page(number));
    }

    @POST
    @Path("{number}/rejection")
    public Response reject(@RestPath String number, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.marketData("corrections", number, "rejection")
                            .with("reason", form.text("reason"))
                            .send("POST");
                    return desk.done(
                            "The correction is rejected, and has changed nothing.", Links.desk("corrections", number));
                },
                () -> page(number));
    }

    /** An approver sees what it would do now, which later facts may have changed. Without that it can only be rejected. */
    private TemplateInstance page(String number) {
        Correction correction = services.marketData("corrections", number).get(Correction.class);
        if (!correction.pending()) {
            return Templates.correction(correction, correction.preview(), null);
        }
        try {
            Correction afresh =
                    services.marketData("corrections", number, "preview").get(Correction.class);
            return Templates.correction(correction, afresh.preview(), null);
        } catch (Declined declined) {
            return Templates.correction(correction, null, declined);
        }
    }
}
