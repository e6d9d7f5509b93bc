package org.indexwerk.publication.deliveries;

import static org.indexwerk.engine.InvalidValueException.require;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.vendors.LoggedDelivery;
import org.indexwerk.contracts.vendors.ResendRange;
import org.indexwerk.contracts.vendors.Resent;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.vendors.Register;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** The delivery log: what went to whom, when, and with what outcome. */
@Path("/api/v1/deliveries")
@RolesAllowed(Roles.OPERATOR)
@Produces(MediaType.APPLICATION_JSON)
class DeliveriesResource {
    private static final Set<String> STATES = Set.of("pending", "delivered", "withheld");

    private final Sql sql;
    private final Planner planner;
    private final Register register;

    DeliveriesResource(Sql sql, Planner planner, Register register) {
        this.sql = sql;
        this.planner = planner;
        this.register = register;
    }

    @GET
    @Operation(summary = "Lists deliveries, the newest first. Pass the last id as 'before' for the next page.")
    public List<LoggedDelivery> list(
            @QueryParam("vendor") @Nullable String vendor,
            @QueryParam("channel") @Nullable String channel,
            @QueryParam("index") @Nullable String index,
            @QueryParam("state") @Nullable String state,
            @QueryParam("from") @Nullable LocalDate from,
            @QueryParam("to") @Nullable LocalDate to,
            @QueryParam("before") @Nullable Long before,
            @QueryParam("limit") @DefaultValue("100") @Min(1) @Max(10_000) int limit) {
        require(state == null || STATES.contains(state), "state", "state must be pending, delivered or withheld.");
        if (vendor != null && sql.number("SELECT id FROM deliveries WHERE vendor = ? LIMIT 1", vendor) == 0) {
            register.fresh().requireVendor(vendor);
        }
        Map<String, @Nullable Object> filters = new LinkedHashMap<>();
        filters.put("d.vendor =", vendor);
        filters.put("d.channel =", channel);
        filters.put("p.index_id =", index);
        filters.put("d.state =", state);
        filters.put("p.date >=", from);
        filters.put("p.date <=", to);
        filters.put("d.id <", before);
        filters.values().removeIf(Objects::isNull);
        return sql.list(
                "SELECT d.*, p.index_id, p.date, lower(p.kind) AS kind, p.level, p.version FROM deliveries d JOIN publications p ON p.number = d.publication"
                        + filters.keySet().stream()
                                .map(condition -> " AND " + condition + " ?")
                                .collect(Collectors.joining())
                        + " ORDER BY d.id DESC LIMIT " + limit,
                DeliveriesResource::logged,
                filters.values().toArray());
    }

    @POST
    @Path("resends")
    @ResponseStatus(202)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Queues a range of index dates for a vendor again, as far as it is licensed")
    public Resent resend(@NotNull ResendRange range, @Context SecurityContext caller) {
        return new Resent(planner.resend(range, caller.getUserPrincipal().getName()));
    }

    private static LoggedDelivery logged(ResultSet row) throws SQLException {
        BigDecimal level = row.getBigDecimal("level");
        return new LoggedDelivery(
                row.getLong("id"),
                row.getString("vendor"),
                row.getString("channel"),
                row.getString("index_id"),
                row.getObject("date", LocalDate.class),
                row.getString("kind"),
                level == null ? null : level.toPlainString(),
                row.getObject("version", Integer.class),
                row.getBoolean("resend"),
                row.getString("state"),
                row.getInt("attempts"),
                Columns.instant(row, "queued_at"),
                Columns.optionalInstant(row, "attempted_at"),
                row.getString("outcome"),
                row.getString("last_failure"));
    }
}
