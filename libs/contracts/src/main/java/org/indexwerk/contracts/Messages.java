package org.indexwerk.contracts;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * The payload of an entry: one byte that names the format, then JSON, in zlib form when it is large. A reader ignores
 * fields that it does not know, so adding a field needs no new format.
 */
public final class Messages {
    private static final byte JSON = 1;
    private static final byte COMPRESSED_JSON = 2;
    private static final int COMPRESS_FROM_BYTES = 256 << 10;
    private static final int BUFFER_BYTES = 64 << 10;
    private static final ObjectMapper MAPPER = mapper();

    private Messages() {}

    public static byte[] encode(Object message) {
        try {
            byte[] json = MAPPER.writeValueAsBytes(message);
            ByteArrayOutputStream payload = new ByteArrayOutputStream(Math.min(json.length, COMPRESS_FROM_BYTES) + 1);
            if (json.length < COMPRESS_FROM_BYTES) {
                payload.write(JSON);
                payload.write(json);
            } else {
                payload.write(COMPRESSED_JSON);
                compress(json, payload);
            }
            return payload.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Throws {@link IllegalArgumentException} if the payload is no such message. */
    public static <T> T decode(byte[] payload, Class<T> type) {
        int format = payload.length == 0 ? 0 : payload[0];
        if (format != JSON && format != COMPRESSED_JSON) {
            throw new IllegalArgumentException(
                    "A message has the unknown format " + format + ". If its sender is newer, upgrade this service.");
        }
        InputStream body = new ByteArrayInputStream(payload, 1, payload.length - 1);
        try (InputStream json = format == JSON ? body : new InflaterInputStream(body)) {
            T message = MAPPER.readValue(json, type);
            if (message == null) {
                throw new IllegalArgumentException("A message is null, and no " + type.getSimpleName() + ".");
            }
            return message;
        } catch (IOException e) {
            throw new IllegalArgumentException("A message is no " + type.getSimpleName() + ": " + e.getMessage(), e);
        }
    }

    /** The mapper of messages and of stored JSON. It is shared: to configure it, take a copy. */
    public static ObjectMapper json() {
        return MAPPER;
    }

    private static void compress(byte[] json, OutputStream target) throws IOException {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream compressed = new DeflaterOutputStream(target, deflater, BUFFER_BYTES)) {
            compressed.write(json);
        } finally {
            deflater.end();
        }
    }

    private static ObjectMapper mapper() {
        JsonMapper mapper = JsonMapper.builder()
                .addModules(new JavaTimeModule(), new Jdk8Module())
                .defaultPropertyInclusion(
                        JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS, SerializationFeature.FAIL_ON_EMPTY_BEANS)
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER, StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                .build();
        // Columns travel as Base64 strings, which can be longer than Jackson allows by default.
        mapper.getFactory()
                .setStreamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build());
        return mapper;
    }
}
