package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.List;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.feed.Band;
import org.indexwerk.contracts.feed.FeedState;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.contracts.feed.Width;
import org.indexwerk.contracts.marketdata.RejectedInput;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.signin.Form;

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

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance feed(
                FeedState feed, List<HeldTick> held, List<Band> bands, List<RejectedInput> rejections);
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
                    long sequence = Query.count("sequence", form.text("sequence"), 0);
                    if (release) {
                        services.marketData().release(instrument, sequence, form.text("version"));
                    } else {
                        services.marketData().discard(instrument, sequence, form.text("version"));
                    }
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
                        services.marketData().turnBandOff(instrument);
                        return desk.done(
                                instrument
                                        + " has no band any more. A tick beyond the bounds of a doubt is still held.",
                                PAGE);
                    }
                    services.marketData().setBand(instrument, new Width(percent.doubleValue()));
                    return desk.done(instrument + " has a band of " + percent + "%.", PAGE);
                },
                this::page);
    }

    private TemplateInstance page() {
        MarketDataClient marketData = services.marketData();
        return Templates.feed(
                marketData.feed(),
                marketData.heldTicks(),
                marketData.bands(),
                marketData.rejections(10).items());
    }
}
