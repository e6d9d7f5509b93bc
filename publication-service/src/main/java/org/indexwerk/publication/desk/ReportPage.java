package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateExtension;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.indexwerk.contracts.notify.DailyReport;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.api.Query;
import org.jboss.resteasy.reactive.RestQuery;

/** The daily report, for any day. */
@Path("/desk/report")
@PermitAll
@DeskPage
public class ReportPage {
    private final Desk desk;
    private final Services services;

    ReportPage(Desk desk, Services services) {
        this.desk = desk;
        this.services = services;
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance report(DailyReport report, String at, String index);
    }

    @GET
    public Response show(
            @RestQuery @DefaultValue("") String date,
            @RestQuery @DefaultValue("") String at,
            @RestQuery @DefaultValue("") String zone,
            @RestQuery @DefaultValue("") String index) {
        DailyReport report = services.publication()
                .dailyReport(
                        Query.optionalDate("date", date),
                        at,
                        zone.strip(),
                        index.isBlank() ? List.of() : List.of(index.strip()));
        return desk.show(Templates.report(report, at, index));
    }

    @TemplateExtension
    static String inZoneOf(Instant time, DailyReport report) {
        return Words.time(time, ZoneId.of(report.zone()));
    }
}
