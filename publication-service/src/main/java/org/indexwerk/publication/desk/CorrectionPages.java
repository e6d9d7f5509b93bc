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
import java.util.Map;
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
                Correction correction, @Nullable Correction shown, @Nullable Declined unknown);
    }

    @GET
    public Response list() {
        return desk.show(listPage());
    }

    @POST
    @Path("withdrawal-preview")
    public Response previewWithdrawal(@BeanParam Form form) {
        return desk.attempt(() -> desk.show(withdrawalPage(form)), this::listPage);
    }

    @POST
    @Path("withdrawal")
    public Response withdraw(@BeanParam Form form) {
        return desk.attempt(
                () -> CorrectionForm.sent(
                        withdrawal(CorrectionForm.sending(services.marketData("corrections"), form), form), desk),
                () -> withdrawalPage(form));
    }

    @GET
    @Path("{number: \\d+}")
    public Response one(@RestPath String number) {
        return desk.show(page(number));
    }

    @POST
    @Path("{number}/approval")
    public Response approve(@RestPath String number, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.marketData("corrections", number, "approval")
                            .ifMatch(form.version())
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
                            .with("reason", form.reason())
                            .ifMatch(form.version())
                            .send("POST");
                    return desk.done(
                            "The correction is rejected, and has changed nothing.", Links.desk("corrections", number));
                },
                () -> page(number));
    }

    private TemplateInstance listPage() {
        return Templates.corrections(
                services.marketData("corrections")
                        .with("state", "pending")
                        .with("limit", ROWS)
                        .list(Correction.class),
                services.marketData("corrections").with("limit", ROWS).list(Correction.class).stream()
                        .filter(correction -> !correction.pending())
                        .toList());
    }

    private TemplateInstance withdrawalPage(Form form) {
        Call route = services.marketData("corrections", "preview").with("reason", form.text("reason"));
        return new CorrectionForm("/desk/corrections/withdrawal", fact(form), withdrawal(route, form)).page(form);
    }

    private static Correction withdrawal(Call route, Form form) {
        return route.with("source", "desk").send("POST", Map.of("withdraw", List.of(fact(form))), Correction.class);
    }

    private static Map<String, String> fact(Form form) {
        return form.filled("kind", "id", "date", "detail");
    }

    /** An approver sees what it would do now, which later facts may have changed. Without that it can only be rejected. */
    private TemplateInstance page(String number) {
        Correction correction = services.marketData("corrections", number).get(Correction.class);
        if (!correction.pending()) {
            return Templates.correction(correction, correction, null);
        }
        try {
            Correction afresh =
                    services.marketData("corrections", number, "preview").get(Correction.class);
            return Templates.correction(correction, afresh, null);
        } catch (Declined declined) {
            return Templates.correction(correction, null, declined);
        }
    }
}
