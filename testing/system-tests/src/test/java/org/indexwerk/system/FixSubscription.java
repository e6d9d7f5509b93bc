package org.indexwerk.system;

import static org.indexwerk.testing.vendors.FixMessages.subscribe;
import static org.indexwerk.testing.vendors.FixMessages.values;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.indexwerk.testing.vendors.FixClient;
import quickfix.Group;
import quickfix.Message;

/** Stays subscribed to closes as a vendor would: it asks again after each logon, and until its indices exist. */
final class FixSubscription implements AutoCloseable {
    private final FixClient fix;
    private final String[] indices;
    private final Set<String> closes = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private boolean subscribed;
    private int requests;

    FixSubscription(FixClient fix, String... indices) {
        this.fix = fix;
        this.indices = indices;
        thread.scheduleWithFixedDelay(this::tend, 0, 200, TimeUnit.MILLISECONDS);
    }

    /** Each as {@code index,date,level,status,version}. */
    Set<String> closes() {
        return closes;
    }

    private void tend() {
        subscribed &= !fix.hasLoggedOnAgain();
        for (Message message : fix.takeAll()) {
            String type = values(message, 35);
            subscribed &= !type.equals("Y");
            if (type.equals("X")) {
                message.getGroups(268).forEach(this::note);
            }
        }
        if (!subscribed && fix.session().isLoggedOn()) {
            subscribed = fix.session().send(subscribe("closes-" + ++requests, "5", indices));
        }
    }

    private void note(Group entry) {
        closes.add(String.join(
                ",",
                values(entry, 278).replace('/', ','),
                values(entry, 270),
                values(entry, 58).replaceFirst(", version (\\d+).*", ",$1")));
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
