package org.indexwerk.publication.files;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.lang.annotation.Target;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.platform.outbound.AddressGuard;
import org.indexwerk.platform.outbound.SftpFolder;
import org.indexwerk.platform.outbound.SftpTarget;
import org.indexwerk.platform.outbound.SshKeys;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.deliveries.Outcome;
import org.indexwerk.publication.deliveries.PushChannel;
import org.indexwerk.publication.vendors.Endpoint;
import org.indexwerk.publication.vendors.Vault;
import org.jspecify.annotations.Nullable;

/** Pushes end-of-day files to a vendor's SFTP server. */
@ApplicationScoped
class SftpChannel implements PushChannel {
    private static final String URL = "url";
    private static final String HOST_KEY = "hostKey";
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final AddressGuard guard;
    private final Vault vault;
    private final FileSets sets;
    private final Clock clock;

    SftpChannel(AddressGuard guard, Vault vault, FileSets sets, Clock clock) {
        this.clock = clock;
        this.guard = guard;
        this.vault = vault;
        this.sets = sets;
    }

    @Override
    public String name() {
        return "sftp";
    }

    @Override
    public Target configure(Map<String, String> settings) {
        expect(settings, URL, HOST_KEY);
        String url = settings.getOrDefault(URL, "");
        SftpTarget target = SftpTarget.parse(url, settings.getOrDefault(HOST_KEY, ""));
        guard.checkSetting(target.host());
        return new Target(url + " " + target.hostKeyFingerprint(), settings);
    }

    @Override
    public boolean takesSecret() {
        return true;
    }

    /** Without a password or key from the vendor, we make a key pair, whose private half never leaves the service. */
    @Override
    public NewCredential issue(String vendor, @Nullable String supplied) {
        String secret = supplied == null ? SshKeys.newPrivateKey() : supplied;
        return new NewCredential(
                secret,
                true,
                SshKeys.isPrivateKey(secret) ? Map.of("publicKey", SshKeys.publicKeyOf(secret)) : Map.of());
    }

    @Override
    public boolean carries(Publication.Kind kind) {
        return CLOSES.contains(kind);
    }

    @Override
    public int batchSize() {
        return 10_000;
    }

    /** Closes that were published together share a set, so a loaded history is a few files and not thousands. */
    @Override
    public boolean belongTogether(Publication first, Publication next) {
        return first.publishedAt().equals(next.publishedAt());
    }

    @Override
    public Link open(Endpoint endpoint) {
        return new SftpLink(SftpTarget.parse(vault.setting(endpoint, URL), vault.setting(endpoint, HOST_KEY)));
    }

    private static FileSet.Level level(Publication close) {
        boolean withdrawn = close.kind() == Publication.Kind.WITHDRAWAL;
        return new FileSet.Level(
                close.date(),
                withdrawn ? null : close.level(),
                withdrawn ? FileSet.WITHDRAWN : Objects.requireNonNull(close.status()),
                Objects.requireNonNull(close.version()),
                close.text());
    }

    private final class SftpLink implements Link {
        private final SftpTarget target;
        private @Nullable SftpFolder folder;

        SftpLink(SftpTarget target) {
            this.target = target;
        }

        @Override
        public Outcome send(List<Publication> parcel, Grant grant, List<String> secrets) {
            List<FileSet.File> files = sets.of(
                            parcel.get(0).index(),
                            parcel.stream().map(SftpChannel::level).toList(),
                            grant.scope(clock.instant()))
                    .files(grant.holdings());
            try {
                if (folder == null) {
                    folder = SftpFolder.open(target, secrets, guard, TIMEOUT);
                }
                for (FileSet.File file : files) {
                    folder.put(file.name(), file.bytes());
                }
                return Outcome.of(
                        Outcome.Kind.DELIVERED, files.get(files.size() - 1).name());
            } catch (IOException e) {
                close();
                return Outcome.unavailable(e);
            }
        }

        @Override
        public void close() {
            if (folder != null) {
                folder.close();
                folder = null;
            }
        }
    }
}
