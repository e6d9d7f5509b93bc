package org.indexwerk.platform.archive;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;

/** A bucket of an S3 store. The credentials come from where the AWS SDK looks, such as {@code AWS_ACCESS_KEY_ID}. */
final class S3Store implements FileStore {

    private static final Duration ANSWER_WITHIN = Duration.ofMinutes(2);

    private final S3Client client;
    private final String bucket;
    private final String prefix;

    /** {@code location} is {@code s3://BUCKET/PREFIX}. Without an endpoint the store is Amazon's. */
    S3Store(String location, Optional<URI> endpoint, String region) {
        String[] parts = location.substring("s3://".length()).split("/", 2);
        bucket = parts[0];
        prefix = parts.length < 2 || parts[1].isEmpty() ? "" : parts[1].replaceFirst("/*$", "/");
        S3ClientBuilder builder = S3Client.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder())
                .region(Region.of(region))
                // Many stores lack Amazon's newer checksums. Each file has its own, and is read back once it is
                // written.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .overrideConfiguration(settings -> settings.apiCallTimeout(ANSWER_WITHIN));
        endpoint.ifPresent(url -> builder.endpointOverride(url).forcePathStyle(true));
        client = builder.build();
    }

    @Override
    public void put(String name, byte[] content) throws IOException {
        try {
            client.putObject(request -> request.bucket(bucket).key(prefix + name), RequestBody.fromBytes(content));
        } catch (SdkException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public Optional<byte[]> get(String name) throws IOException {
        return read(name, null);
    }

    @Override
    public Optional<byte[]> get(String name, long offset, int length) throws IOException {
        return read(name, "bytes=" + offset + "-" + (offset + length - 1));
    }

    private Optional<byte[]> read(String name, @Nullable String range) throws IOException {
        try {
            return Optional.of(client.getObjectAsBytes(
                            request -> request.bucket(bucket).key(prefix + name).range(range))
                    .asByteArrayUnsafe());
        } catch (NoSuchKeyException e) {
            return Optional.empty();
        } catch (SdkException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
