package org.indexwerk.publication.vendors;

import static org.indexwerk.engine.InvalidValueException.require;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Acts;
import org.indexwerk.platform.security.Tokens;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.log.PublicationLog;
import org.jspecify.annotations.Nullable;

/** What an operator does to vendors. Each change is whole or does not happen. */
@ApplicationScoped
class VendorChanges {
    /** The setting by which an operator supplies a secret that the vendor chose. */
    private static final String SECRET = "secret";

    private static final int MAX_SECRET_CHARS = 16 * 1024;

    private final Sql sql;
    private final Register register;
    private final Catalog catalog;
    private final Vault vault;
    private final PublicationLog log;
    private final Clock clock;
    private final Acts acts;
    private final SecurityIdentity caller;
    private final Map<String, Channel> channels = new TreeMap<>();

    private record Checked(
            Channel channel,
            Channel.Target target,
            @Nullable String secret) {
        @Override
        public String toString() {
            return channel.name();
        }
    }

    VendorChanges(
            Sql sql,
            Register register,
            Catalog catalog,
            Vault vault,
            PublicationLog log,
            Clock clock,
            Acts acts,
            SecurityIdentity caller,
            Instance<Channel> channels) {
        this.sql = sql;
        this.register = register;
        this.catalog = catalog;
        this.vault = vault;
        this.log = log;
        this.clock = clock;
        this.acts = acts;
        this.caller = caller;
        channels.forEach(channel -> this.channels.put(channel.name(), channel));
    }

    /** Returns what must be passed on to the vendor, by channel. */
    Map<String, Map<String, String>> add(
            String name, List<Licence> licences, Map<String, Map<String, String>> settingsByChannel) {
        require(
                name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,63}"),
                "name",
                "A vendor's name is also its FIX CompID. Use up to 64 letters, digits, dots, dashes and underscores, starting with a letter or digit.");
        List<Checked> checked = settingsByChannel.entrySet().stream()
                .map(entry -> check(entry.getKey(), entry.getValue()))
                .toList();
        return register.change(terms -> {
            if (terms.vendors().contains(name)) {
                throw new Refusal(
                        409,
                        "The vendor " + name
                                + " exists. Choose another name, or change it with 'indexwerk vendor connect' or 'license'.");
            }
            StoredVendor.named(name).persistAndFlush();
            record("vendor.add", name, "Added the vendor.");
            licences.forEach(licence -> insert(name, licence));
            Map<String, Map<String, String>> issued = new TreeMap<>();
            checked.forEach(each -> issued.put(each.channel().name(), create(name, each)));
            return issued;
        });
    }

    void remove(String vendor) {
        register.change(terms -> {
            terms.endpointsOf(vendor).forEach(this::delete);
            record("vendor.remove", vendor, "Removed the vendor with its licences and credentials.");
            return StoredVendor.delete("name", vendor);
        });
    }

    long license(String vendor, Licence licence) {
        return register.change(terms -> {
            terms.requireVendor(vendor);
            return insert(vendor, licence);
        });
    }

    void unlicense(String vendor, long licence) {
        register.change(terms -> {
            if (StoredLicence.delete("vendor = ?1 and id = ?2", vendor, licence) == 0) {
                throw new Refusal(
                        404,
                        "'" + vendor + "' has no licence " + licence + ". 'indexwerk vendor list' shows the numbers.");
            }
            record("licence.withdraw", vendor, "Withdrew licence " + licence + ".");
            return licence;
        });
    }

    /** Adds a channel, or moves it. A moved one keeps its backlog, and its credential unless a secret is supplied. */
    Map<String, String> connect(String vendor, String channel, Map<String, String> settings) {
        Checked checked = check(channel, settings);
        return register.change(terms -> {
            if (terms.endpointsOf(vendor).stream()
                    .noneMatch(endpoint -> endpoint.channel().equals(channel))) {
                return create(vendor, checked);
            }
            Endpoint endpoint = terms.requireEndpoint(vendor, channel);
            StoredEndpoint.of(endpoint)
                    .pointAt(
                            checked.target().shown(),
                            vault.seal(endpoint.owner(), checked.target().settings()));
            retryNow(endpoint);
            record("vendor.connect", vendor, "Changed the settings of " + described(checked) + ".");
            return checked.secret() == null ? Map.of() : replace(endpoint, checked.secret(), Duration.ZERO);
        });
    }

    void disconnect(String vendor, String channel) {
        register.change(terms -> delete(terms.requireEndpoint(vendor, channel)));
    }

    /** The credentials so far stay valid for {@code grace} at most. */
    Map<String, String> rotate(
            String vendor, String channel, @Nullable String secret, Duration grace, @Nullable Long replaces) {
        checkSecret(channel(channel), secret);
        return register.change(terms -> {
            Endpoint endpoint = terms.requireEndpoint(vendor, channel);
            long newest = endpoint.credentials().stream()
                    .mapToLong(Endpoint.Credential::id)
                    .max()
                    .orElse(0);
            if (replaces != null && replaces != newest) {
                throw new Refusal(
                        409,
                        "The credentials of " + channel + " have changed since you saw them, so no new one was issued."
                                + " If the last one is lost, ask for another.");
            }
            retryNow(endpoint);
            return replace(endpoint, secret, grace);
        });
    }

    void revoke(String vendor, String channel) {
        register.change(terms -> {
            Endpoint endpoint = terms.requireEndpoint(vendor, channel);
            record("credential.revoke", vendor, "Revoked the credentials for " + channel + ".");
            return StoredCredential.delete("endpointId", endpoint.id());
        });
    }

    void setPaused(String vendor, String channel, boolean paused) {
        register.change(terms -> {
            Endpoint endpoint = terms.requireEndpoint(vendor, channel);
            require(
                    !channel.equals(RestChannel.NAME),
                    "channel",
                    "Nothing is queued for rest, so it cannot be paused. Revoke its token instead.");
            retryNow(endpoint);
            record(
                    paused ? "vendor.pause" : "vendor.resume",
                    vendor,
                    (paused ? "Paused " : "Resumed ") + channel + ".");
            StoredEndpoint.of(endpoint).setPaused(paused);
            return paused;
        });
    }

    private void record(String action, String subject, String detail) {
        acts.record(caller.getPrincipal().getName(), action, subject, null, detail);
    }

    private static String described(Checked checked) {
        String target = checked.target().shown();
        return checked.channel().name() + (target.isEmpty() ? "" : " (" + target + ")");
    }

    private Channel channel(String name) {
        Channel channel = channels.get(name);
        if (channel == null) {
            throw new InvalidValueException(
                    "channel", "'" + name + "' is no channel. The channels are " + channels.keySet() + ".");
        }
        return channel;
    }

    /** Outside the transaction, because a channel may ask a name server. */
    private Checked check(String name, @Nullable Map<String, String> given) {
        Channel channel = channel(name);
        Map<String, String> settings = new HashMap<>(Objects.requireNonNullElse(given, Map.of()));
        settings.values().removeIf(Objects::isNull);
        String secret = settings.remove(SECRET);
        checkSecret(channel, secret);
        return new Checked(channel, channel.configure(settings), secret);
    }

    private static void checkSecret(Channel channel, @Nullable String secret) {
        require(
                secret == null || channel.takesSecret(),
                SECRET,
                "The channel " + channel.name() + " makes its own secret. Leave it out.");
        require(
                secret == null || (!secret.isEmpty() && secret.length() <= MAX_SECRET_CHARS),
                SECRET,
                "The secret is empty or too long. Check its file.");
    }

    private long insert(String vendor, Licence licence) {
        licence.channels().forEach(this::channel);
        licence.indices().forEach(this::refuseOtherNameOfAnIndex);
        StoredLicence row = StoredLicence.of(vendor, licence);
        row.persistAndFlush();
        record("licence.grant", vendor, "Granted licence " + row.id + ": " + licence.inWords());
        return row.id;
    }

    /** A licence may name an index that is yet to be loaded. But one that misnames a known index would give nothing. */
    private void refuseOtherNameOfAnIndex(String named) {
        if (catalog.byId(named).isEmpty()) {
            catalog.meantBy(named).ifPresent(meant -> {
                throw new InvalidValueException(
                        "indices",
                        "No index has the id '" + named + "'. A licence takes the exact id: write " + meant.id() + ".");
            });
        }
    }

    /** A new endpoint gets what is published from now on. */
    private Map<String, String> create(String vendor, Checked checked) {
        String channel = checked.channel().name();
        StoredEndpoint row = new StoredEndpoint();
        row.vendor = vendor;
        row.channel = channel;
        row.pointAt(
                checked.target().shown(),
                vault.seal(Endpoint.owner(vendor, channel), checked.target().settings()));
        row.planned = log.newest();
        row.persistAndFlush();
        record("vendor.connect", vendor, "Connected " + described(checked) + ".");
        return issue(row.id, vendor, channel, checked.secret());
    }

    private Map<String, String> replace(Endpoint endpoint, @Nullable String secret, Duration grace) {
        Instant now = clock.instant();
        StoredCredential.expire(endpoint.id(), now.plus(grace), now);
        record(
                "credential.rotate",
                endpoint.vendor(),
                "Replaced the credential for " + endpoint.channel() + ", with a grace of " + grace.toSeconds()
                        + " seconds.");
        return issue(endpoint.id(), endpoint.vendor(), endpoint.channel(), secret);
    }

    private Map<String, String> issue(long endpointId, String vendor, String channel, @Nullable String supplied) {
        Channel.NewCredential credential = channel(channel).issue(vendor, supplied);
        StoredCredential row = new StoredCredential();
        row.endpointId = endpointId;
        if (credential.readBack()) {
            row.sealed = vault.seal(Endpoint.owner(vendor, channel), credential.secret());
        } else {
            row.hash = Tokens.hash(credential.secret());
        }
        row.issuedAt = clock.instant();
        row.persistAndFlush();
        return new TreeMap<>(credential.forVendor());
    }

    /** The operator may just have removed the cause of the failures. */
    private void retryNow(Endpoint endpoint) {
        sql.update("UPDATE vendor_endpoints SET failures = 0, due_at = now() WHERE id = ?", endpoint.id());
        sql.update(
                "UPDATE delivery_lanes SET failures = 0, due_at = now() WHERE endpoint_id = ? AND settled < newest",
                endpoint.id());
    }

    private int delete(Endpoint endpoint) {
        record("vendor.disconnect", endpoint.vendor(), "Disconnected " + endpoint.channel() + ".");
        StoredEndpoint.delete("id", endpoint.id());
        return sql.update(
                "UPDATE deliveries SET state = 'withheld', outcome = 'The channel was removed.' WHERE endpoint_id = ? AND state = 'pending'",
                endpoint.id());
    }
}
