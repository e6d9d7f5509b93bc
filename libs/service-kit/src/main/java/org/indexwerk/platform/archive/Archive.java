package org.indexwerk.platform.archive;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.problems.Refusal;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Where old ticks and intraday levels are kept, as gzip files. Nothing in it is ever changed or deleted. */
@ApplicationScoped
public class Archive {

    private static final Logger LOG = Logger.getLogger(Archive.class);

    private final Optional<String> location;
    private final Optional<URI> endpoint;
    private final String region;
    private final Duration after;
    private @Nullable FileStore store;

    Archive(
            @ConfigProperty(name = "indexwerk.archive.location") Optional<String> location,
            @ConfigProperty(name = "indexwerk.archive.s3-endpoint") Optional<URI> endpoint,
            @ConfigProperty(name = "indexwerk.archive.s3-region") String region,
            @ConfigProperty(name = "indexwerk.archive.after") Duration after) {
        this.location = location;
        this.endpoint = endpoint;
        this.region = region;
        this.after = after;
    }

    /** Without a location, all stays in the databases. */
    public boolean isSet() {
        return location.isPresent();
    }

    /** How long after its end a day is moved here. */
    public Duration after() {
        return after;
    }

    /** Returns once the file has been read back as it was written. */
    public void write(String name, byte[] content) {
        try {
            store().put(name, content);
            if (!Arrays.equals(store().get(name).orElse(null), content)) {
                throw new IOException("It does not read back as it was written.");
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** The unpacked content, if there is such a file. */
    public Optional<byte[]> find(String name) {
        try {
            Optional<byte[]> packed = store().get(name);
            return packed.isEmpty() ? packed : Optional.of(unpack(packed.get()));
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    public byte[] read(String name) {
        return find(name).orElseThrow(() -> failure(name, new NoSuchFileException(name)));
    }

    /** One of several {@linkplain #pack packs} that were written one after the other into a file, unpacked. */
    public byte[] read(String name, long offset, int length) {
        try {
            return unpack(store().get(name, offset, length).orElseThrow(() -> new NoSuchFileException(name)));
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    public static byte[] pack(byte[] content) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    private static byte[] unpack(byte[] packed) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return in.readAllBytes();
        }
    }

    private synchronized FileStore store() throws IOException {
        if (store == null) {
            String place = location.orElseThrow(() -> new IOException("indexwerk.archive.location is not set."));
            store = place.startsWith("s3://") ? new S3Store(place, endpoint, region) : new FolderStore(Path.of(place));
        }
        return store;
    }

    /** The cause can name a host or a path, and a visitor may be asking. So it goes to the log. */
    private static Refusal failure(String name, IOException cause) {
        LOG.errorf("The archive's file %s cannot be used: %s", name, cause.toString());
        return new Refusal(
                503,
                "The archive's file " + name + " is missing, damaged or out of reach. The service's log has the cause."
                        + " Check the setting indexwerk.archive.location, or put the file back from a backup.");
    }
}
