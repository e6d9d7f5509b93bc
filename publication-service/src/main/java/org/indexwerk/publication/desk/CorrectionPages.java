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
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.corrections.Withdrawals;
import org.indexwerk.publication.api.Query;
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

        static native TemplateInstance corrections(List<CorrectionView> pending, List<CorrectionView> decided);

        static native TemplateInstance correction(
                CorrectionView correction, @Nullable CorrectionView shown, @Nullable Declined unknown);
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
                        services.marketData()
                                .withdrawFacts(
                                        CorrectionForm.query("desk", form), form.version("preview"), withdrawal(form)),
                        desk),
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
                    services.marketData().approve(parse(number), form.version());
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
                    services.marketData().reject(parse(number), form.reason(), form.version());
                    return desk.done(
                            "The correction is rejected, and has changed nothing.", Links.desk("corrections", number));
                },
                () -> page(number));
    }

    private TemplateInstance listPage() {
        return Templates.corrections(
                services.marketData()
                        .corrections(CorrectionView.PENDING, null, ROWS)
                        .items(),
                services.marketData().corrections(null, null, ROWS).items().stream()
                        .filter(correction -> !correction.pending())
                        .toList());
    }

    private TemplateInstance withdrawalPage(Form form) {
        CorrectionView preview =
                services.marketData().previewWithdrawal(CorrectionForm.previewQuery("desk", form), withdrawal(form));
        return new CorrectionForm("/desk/corrections/withdrawal", form.filled("kind", "id", "date", "detail"), preview)
                .page(form);
    }

    private static Withdrawals withdrawal(Form form) {
        return Withdrawals.of(
                form.optional("kind"), form.optional("id"), form.optional("date"), form.optional("detail"));
    }

    private static long parse(String number) {
        return Query.count("correction", number, 0);
    }

    /** An approver sees what it would do now, which later facts may have changed. Without that it can only be rejected. */
    private TemplateInstance page(String number) {
        CorrectionView correction = services.marketData().correction(parse(number));
        if (!correction.pending()) {
            return Templates.correction(correction, correction, null);
        }
        try {
            CorrectionView afresh = services.marketData().previewAgain(parse(number));
            return Templates.correction(correction, afresh, null);
        } catch (Declined declined) {
            return Templates.correction(correction, null, declined);
        }
    }
}
