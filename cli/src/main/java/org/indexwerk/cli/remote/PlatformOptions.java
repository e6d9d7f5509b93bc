package org.indexwerk.cli.remote;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.indexwerk.cli.CommandException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which a command finds the running platform. Use it as a {@code @Mixin}. */
public final class PlatformOptions {
    private static final String PLACEHOLDER = "{service}";

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder of 'up' (default: " + DataFolder.DEFAULT + ").")
    private @Nullable Path data;

    @Option(
            names = "--url",
            paramLabel = "URL",
            description =
                    "The platform's address: publication's, with the other services on the next ports, or one with "
                            + PLACEHOLDER + " in it. The token is taken from INDEXWERK_TOKEN.")
    private @Nullable String url;

    /** For a command that needs the name {@code --url} for something else. */
    public static PlatformOptions of(@Nullable Path data, @Nullable String url) {
        PlatformOptions options = new PlatformOptions();
        options.data = data;
        options.url = url;
        return options;
    }

    /** Whether the user has named a platform. */
    public boolean isGiven() {
        return data != null || url != null;
    }

    public PlatformClient connect() throws IOException {
        DataFolder folder = new DataFolder(data == null ? Path.of(DataFolder.DEFAULT) : data);
        return connect(url == null ? localUrl(folder) : url.replaceAll("/+$", ""), folder);
    }

    /** As one of the committee's members, where one person plays them all. */
    public PlatformClient connectAs(String member) throws IOException {
        if (url != null) {
            throw new CommandException(
                    "A member is named only under 'up'. With --url, put the member's own token in INDEXWERK_TOKEN.");
        }
        DataFolder folder = new DataFolder(data == null ? Path.of(DataFolder.DEFAULT) : data);
        Map<Service, URI> addresses = addresses(localUrl(folder));
        String token = folder.credentials().memberToken(member);
        PlatformClient client = new PlatformClient(addresses, role -> token, folder);
        Reply known = client.send(
                Service.MARKET_DATA, client.request(Service.MARKET_DATA, Role.COMMITTEE, "/api/v1/committee"), true);
        if (known.status() == 401) {
            throw new CommandException("This platform lets nobody act as " + member + ". A member puts their own token,"
                    + " from 'indexwerk user add', in INDEXWERK_TOKEN. Only under 'demo' and 'up --one-person' can you"
                    + " play one of 'indexwerk committee members'.");
        }
        return client;
    }

    /** Connects to the platform that runs on a data folder, with that folder's tokens. */
    public static PlatformClient connect(DataFolder folder) throws IOException {
        return new PlatformClient(addresses(localUrl(folder)), folder.credentials()::token, folder);
    }

    private static String localUrl(DataFolder folder) throws IOException {
        OptionalLong port = folder.runningPort();
        if (port.isEmpty()) {
            boolean demo =
                    new DataFolder(Path.of(DataFolder.DEMO)).runningPort().isPresent();
            throw new CommandException("No platform is running on " + folder.path()
                    + ". Start one with 'indexwerk up', or name another with --data or --url."
                    + (demo ? " The demo is running: --data " + DataFolder.DEMO : ""));
        }
        return "http://127.0.0.1:" + port.getAsLong();
    }

    private static PlatformClient connect(String url, DataFolder folder) throws IOException {
        Map<Service, URI> addresses = addresses(url);
        URI publication = Objects.requireNonNull(addresses.get(Service.PUBLICATION));
        // A folder's tokens go only to the platform that runs on it.
        if (Set.of("127.0.0.1", "localhost").contains(publication.getHost())
                && folder.runningPort().equals(OptionalLong.of(publication.getPort()))) {
            Credentials credentials = folder.credentials();
            return new PlatformClient(
                    addresses, role -> tokenFromEnvironment(role).orElse(credentials.token(role)), folder);
        }
        return new PlatformClient(
                addresses,
                role -> tokenFromEnvironment(role)
                        .orElseThrow(() -> new CommandException("This needs a token with the role " + role.id()
                                + ". Put one in INDEXWERK_TOKEN or INDEXWERK_TOKEN_" + role
                                + ", or name the platform's data folder with --data.")),
                null);
    }

    private static Optional<String> tokenFromEnvironment(Role role) {
        return Optional.ofNullable(System.getenv("INDEXWERK_TOKEN_" + role))
                .or(() -> Optional.ofNullable(System.getenv("INDEXWERK_TOKEN")))
                .map(String::strip);
    }

    static Map<Service, URI> addresses(String url) {
        Map<Service, URI> addresses = new EnumMap<>(Service.class);
        try {
            for (Service service : Service.values()) {
                URI address = new URI(url.replace(PLACEHOLDER, service.id()));
                if (address.getHost() == null
                        || !List.of("http", "https").contains(String.valueOf(address.getScheme()))) {
                    throw noAddress(url);
                }
                if (!url.contains(PLACEHOLDER)) {
                    if (address.getPort() < 1 || address.getPort() + service.portOffset() > 65_535) {
                        throw noAddress(url);
                    }
                    int port = address.getPort() + service.portOffset();
                    address = new URI(address.getScheme(), null, address.getHost(), port, null, null, null);
                }
                addresses.put(service, address);
            }
        } catch (URISyntaxException e) {
            throw noAddress(url);
        }
        return addresses;
    }

    private static CommandException noAddress(String url) {
        return new CommandException("'" + url + "' is no address of a platform. Write it like http://127.0.0.1:8080"
                + " or https://" + PLACEHOLDER + ".example.org.");
    }
}
