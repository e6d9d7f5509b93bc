package org.indexwerk.testing.vendors;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.FieldNotFound;
import quickfix.IncorrectDataFormat;
import quickfix.IncorrectTagValue;
import quickfix.InvalidMessage;
import quickfix.Message;

/**
 * A FIX connection with no session logic, for what a good engine never does: skip numbers, garble, fall silent or stop
 * reading. QuickFIX/J still encodes each message and validates each reply.
 */
public final class FixWire implements AutoCloseable {
    private static final DataDictionary DICTIONARY = dictionary();
    private static final int TRAILER_BYTES = 7;

    private final Socket socket = new Socket();
    private final InputStream in;
    private final String vendor;
    private int nextNumber = 1;

    public FixWire(int port, String vendor) throws IOException {
        this.vendor = vendor;
        // A fixed buffer fills soon when this end stops reading.
        socket.setReceiveBufferSize(1 << 16);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) Patience.LIMIT.toMillis());
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        in = new BufferedInputStream(socket.getInputStream(), 1 << 16);
    }

    /** Sends a Logon with a heartbeat interval of 30 s, unless {@code fields} say otherwise. */
    public FixWire sendLogon(String password, String... fields) throws IOException {
        send(FixMessages.of(
                "A",
                Stream.concat(Stream.of("98=0", "108=30", "554=" + password), Stream.of(fields))
                        .toArray(String[]::new)));
        return this;
    }

    /** Logs on with fresh sequence numbers. */
    public FixWire logOn(String password) throws IOException {
        sendLogon(password, "141=Y").next("A");
        return this;
    }

    /** Sets the next MsgSeqNum. */
    public FixWire from(int number) {
        nextNumber = number;
        return this;
    }

    /** Completes the header where it is not set, and uses up a sequence number. */
    public String encode(Message message) {
        Message.Header header = message.getHeader();
        Map.of(8, "FIX.4.4", 49, vendor, 56, "INDEXWERK").forEach((tag, value) -> {
            if (!header.isSetField(tag)) {
                header.setString(tag, value);
            }
        });
        if (!header.isSetField(52)) {
            header.setUtcTimeStamp(52, LocalDateTime.now(ZoneOffset.UTC));
        }
        header.setInt(34, nextNumber++);
        return message.toString();
    }

    public void send(Message message) throws IOException {
        write(encode(message));
    }

    public void write(String bytes) throws IOException {
        socket.getOutputStream().write(bytes.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** The next message, which must be valid and have that type. */
    public Message next(String type) throws IOException {
        Message message = next();
        if (!FixMessages.values(message, 35).equals(type)) {
            throw new AssertionError("Expected " + type + ", but got " + message);
        }
        return message;
    }

    /** The next message, which must be valid. */
    public Message next() throws IOException {
        String text = nextText().orElseThrow(() -> new AssertionError("The connection was closed."));
        try {
            Message message = new Message(text, DICTIONARY, true);
            DICTIONARY.validate(message);
            return message;
        } catch (InvalidMessage | FieldNotFound | IncorrectTagValue | IncorrectDataFormat e) {
            throw new AssertionError("Not valid FIX 4.4: " + text, e);
        }
    }

    /** The next message unparsed, or nothing once the connection is closed. */
    public Optional<String> nextText() throws IOException {
        try {
            StringBuilder start = new StringBuilder();
            for (int separators = 0; separators < 2; ) {
                int next = in.read();
                if (next < 0) {
                    return Optional.empty();
                }
                start.append((char) next);
                separators += next == 1 ? 1 : 0;
            }
            int length = Integer.parseInt(start, start.lastIndexOf("=") + 1, start.length() - 1, 10);
            return Optional.of(start + new String(in.readNBytes(length + TRAILER_BYTES), StandardCharsets.ISO_8859_1));
        } catch (SocketException reset) {
            return Optional.empty();
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private static DataDictionary dictionary() {
        try {
            return new DataDictionary("FIX44.xml");
        } catch (ConfigError e) {
            throw new IllegalStateException(e);
        }
    }
}
