package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateExtension;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.indexwerk.contracts.doubts.OpenDoubts;
import org.indexwerk.contracts.marketdata.ConfirmationRow;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.events.Events;
import org.indexwerk.publication.signin.Form;

/** The doubted facts, each with both ways out. */
@Path("/desk/doubts")
@PermitAll
@DeskPage
public class DoubtPages {
    static final String PAGE = "/desk/doubts";

    private static final int MOST_CARRIED = 5000;

    private final Desk desk;
    private final Services services;
    private final Events events;
    private final Clock clock;

    DoubtPages(Desk desk, Services services, Events events, Clock clock) {
        this.desk = desk;
        this.services = services;
        this.events = events;
        this.clock = clock;
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance doubts(OpenDoubts open, List<Events.CarriedPrice> carried);
    }

    @GET
    public Response show() {
        return desk.show(page());
    }

    @POST
    public Response confirm(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    Long pending = services.marketData()
                            .confirm(form.version(), List.of(row(form)))
                            .pendingCorrection();
                    return pending != null
                            ? desk.done(
                                    "The confirmation waits for a second person.", Links.desk("corrections", pending))
                            : desk.done(
                                    form.text("instrument")
                                            + (form.optional("pick") == null
                                                    ? " is confirmed on "
                                                    : " has the " + form.text("pick") + " source's value on ")
                                            + form.text("date") + ".",
                                    "/desk");
                },
                this::page);
    }

    private static ConfirmationRow row(Form form) {
        return new ConfirmationRow(
                form.text("instrument"),
                Query.date("date", form.text("date")),
                Query.optionalDate("until", form.text("until")),
                form.optional("doubt"),
                form.optional("reason"),
                form.optional("pick"));
    }

    private TemplateInstance page() {
        return Templates.doubts(services.indexCalc().doubts(), carried(MOST_CARRIED));
    }

    /** The prices that were carried into the closes of the last week. */
    List<Events.CarriedPrice> carried(int most) {
        return events.carriedPrices(clock.instant().minus(Duration.ofDays(7)), most);
    }

    /** The page on which the doubted fact is changed. */
    @TemplateExtension
    static String placeOfCorrection(OpenDoubts.Item doubt) {
        return doubt.doubt().equals(DoubtKind.OPEN_ACTION.label())
                        || doubt.doubt().equals(DoubtKind.DOUBLE_PAYMENT.label())
                ? "/desk/actions"
                : "/desk/uploads";
    }
}
