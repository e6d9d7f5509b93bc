package org.indexwerk.publication.vendors;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.indexwerk.contracts.vendors.ChannelView;
import org.indexwerk.contracts.vendors.CredentialView;
import org.indexwerk.contracts.vendors.LicenceBody;
import org.indexwerk.contracts.vendors.VendorView;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.indices.Catalog;

/** Vendors as an operator sees them: with their state, and without any secret. */
@ApplicationScoped
public class VendorViews {
    private final Sql sql;
    private final Register register;
    private final Catalog catalog;
    private final Clock clock;

    private record Standing(String state, long pending) {}

    VendorViews(Sql sql, Register register, Catalog catalog, Clock clock) {
        this.sql = sql;
        this.register = register;
        this.catalog = catalog;
        this.clock = clock;
    }

    public List<VendorView> all() {
        Terms terms = register.fresh();
        return terms.vendors().stream().map(vendor -> view(terms, vendor)).toList();
    }

    VendorView of(String vendor) {
        return view(register.fresh(), vendor);
    }

    LicenceBody of(long id, Licence licence) {
        return LicenceBodies.of(
                id, licence, today(), index -> catalog.byId(index).isPresent());
    }

    private LocalDate today() {
        return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
    }

    private VendorView view(Terms terms, String vendor) {
        return new VendorView(
                vendor,
                terms.licencesOf(vendor).entrySet().stream()
                        .map(entry -> of(entry.getKey(), entry.getValue()))
                        .toList(),
                terms.endpointsOf(vendor).stream()
                        .flatMap(endpoint -> view(terms, endpoint).stream())
                        .toList());
    }

    private Optional<ChannelView> view(Terms terms, Endpoint endpoint) {
        boolean licensed = terms.licencesOf(endpoint.vendor()).values().stream()
                .anyMatch(licence -> licence.isInForce(endpoint.channel(), today()));
        List<CredentialView> credentials = endpoint.credentials().stream()
                .filter(credential -> credential.isValidAt(clock.instant()))
                .map(credential -> new CredentialView(credential.id(), credential.issuedAt(), credential.expiresAt()))
                .toList();
        return sql.first("""
                        SELECT CASE WHEN paused THEN 'paused'
                                    WHEN EXISTS (SELECT FROM delivery_lanes WHERE endpoint_id = e.id AND settled < newest AND failures > 0)
                                    THEN 'failing' WHEN ? THEN 'active' ELSE 'unlicensed' END,
                               (SELECT count(*) FROM deliveries WHERE endpoint_id = e.id AND state = 'pending')
                        FROM vendor_endpoints e WHERE id = ?""", row -> new Standing(row.getString(1), row.getLong(2)), licensed, endpoint.id())
                .map(standing -> new ChannelView(
                        endpoint.channel(),
                        endpoint.target(),
                        credentials.isEmpty() ? "revoked" : standing.state(),
                        standing.pending(),
                        credentials));
    }
}
