package org.indexwerk.testing.vendors;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import quickfix.ApplicationAdapter;
import quickfix.CompositeLogFactory;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.LogFactory;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/**
 * A vendor's FIX engine: QuickFIX/J, validating all it gets against its FIX 4.4 dictionary. It keeps its sequence
 * numbers and reconnects by itself. Whatever it has to reject fails the test.
 */
public final class FixClient implements AutoCloseable {
    private final SessionID id;
    private final SocketInitiator initiator;
    private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> logons = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> logouts = new LinkedBlockingQueue<>();
    private final List<String> rejected = new CopyOnWriteArrayList<>();

    public FixClient(int port, String vendor, String password) throws ConfigError {
        this(port, vendor, password, Map.of());
    }

    /** {@code more} are QuickFIX/J's session settings. */
    public FixClient(int port, String vendor, String password, Map<String, String> more) throws ConfigError {
        id = new SessionID("FIX.4.4", vendor, "INDEXWERK");
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType", "initiator",
                        "SocketConnectHost", "127.0.0.1",
                        "SocketConnectPort", Integer.toString(port),
                        "NonStopSession", "Y",
                        "HeartBtInt", "30",
                        "ReconnectInterval", "1",
                        "LogonTimeout", "60",
                        "UseDataDictionary", "Y",
                        "DataDictionary", "FIX44.xml")
                .forEach((key, value) -> settings.setString(id, key, value));
        more.forEach((key, value) -> settings.setString(id, key, value));
        initiator = new SocketInitiator(
                new Recorder(vendor, password),
                new MemoryStoreFactory(),
                settings,
                new CompositeLogFactory(new LogFactory[0]),
                new DefaultMessageFactory());
        initiator.start();
    }

    /** The settings for TLS, with a PKCS #12 store that serves as both key and trust store. */
    public static Map<String, String> tls(Path store, String password) {
        return Map.of(
                "SocketUseSSL",
                "Y",
                "EnabledProtocols",
                "TLSv1.2",
                "SocketKeyStore",
                store.toString(),
                "SocketKeyStorePassword",
                password,
                "SocketTrustStore",
                store.toString(),
                "SocketTrustStorePassword",
                password);
    }

    public FixClient awaitLogon() {
        Patience.take(logons, "Logon");
        return this;
    }

    /** Whether there has been a logon that nobody has waited or asked for yet. */
    public boolean hasLoggedOnAgain() {
        return logons.drainTo(new ArrayList<>()) > 0;
    }

    /** The application messages and Rejects that have come, without waiting. */
    public List<Message> takeAll() {
        List<Message> messages = new ArrayList<>();
        received.drainTo(messages);
        return messages;
    }

    /** Waits for a Logout, and returns its text. */
    public String awaitLogout() {
        return Patience.take(logouts, "Logout");
    }

    public Session session() {
        return Session.lookupSession(id);
    }

    public void send(Message message) {
        if (!session().send(message)) {
            throw new AssertionError("The session is not logged on.");
        }
    }

    /** Waits for the next application message or Reject, which must have that type. */
    public Message next(String type) {
        Message message = Patience.take(received, "FIX message " + type);
        if (!rejected.isEmpty() || !FixMessages.values(message, 35).equals(type)) {
            throw new AssertionError("Expected " + type + ", but got " + message + " and rejected " + rejected);
        }
        return message;
    }

    /** Asks for all securities. The answer also shows that nothing else was on its way. */
    public List<String> symbols() {
        send(FixMessages.of("x", "320=all", "559=4"));
        List<String> symbols = new ArrayList<>();
        Message part;
        do {
            part = next("y");
            part.getGroups(146).forEach(entry -> symbols.add(FixMessages.values(entry, 55)));
        } while (!FixMessages.values(part, 893).equals("Y"));
        return symbols;
    }

    @Override
    public void close() {
        initiator.stop(true);
        if (!rejected.isEmpty()) {
            throw new AssertionError("QuickFIX/J rejected: " + rejected);
        }
    }

    private final class Recorder extends ApplicationAdapter {
        private final String vendor;
        private final String password;

        Recorder(String vendor, String password) {
            this.vendor = vendor;
            this.password = password;
        }

        @Override
        public void onLogon(SessionID session) {
            logons.add(vendor);
        }

        @Override
        public void toAdmin(Message message, SessionID session) {
            String type = FixMessages.values(message, 35);
            if (type.equals("A")) {
                message.setString(553, vendor);
                message.setString(554, password);
            } else if (type.equals("3")) {
                rejected.add(message.toString());
                received.add(message);
            }
        }

        @Override
        public void fromAdmin(Message message, SessionID session) {
            String type = FixMessages.values(message, 35);
            if (type.equals("5")) {
                logouts.add(FixMessages.values(message, 58));
            } else if (type.equals("3")) {
                received.add(message);
            }
        }

        @Override
        public void fromApp(Message message, SessionID session) {
            received.add(message);
        }
    }
}
