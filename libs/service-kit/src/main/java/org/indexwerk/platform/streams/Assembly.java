package org.indexwerk.platform.streams;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts one stream's frames together again. They may come twice, with gaps, or mixed from two relays; an entry's bytes
 * never change, so any copy of the next part will do.
 */
final class Assembly {
    /** Where entries go. Replicas share it, so it can be ahead of what this one has seen. */
    interface Store {
        long newest();

        /** Stores the entry if it is the next one, and returns the newest number either way. */
        long store(Entry entry);
    }

    private final Store store;
    private final List<byte[]> parts = new ArrayList<>();
    private long stored = -1;

    Assembly(Store store) {
        this.store = store;
    }

    /** Returns false if the frame shows that something before it is missing. */
    boolean accept(Frame frame) {
        long needsStored = frame.isHeartbeat() ? frame.number() : frame.number() - 1;
        if (stored < needsStored || frame.isHeartbeat()) {
            moveTo(store.newest());
        }
        if (stored < needsStored) {
            return false;
        }
        if (frame.isHeartbeat() || frame.number() <= stored || frame.part() <= parts.size()) {
            return true;
        }
        if (frame.part() > parts.size() + 1) {
            return false;
        }
        parts.add(frame.bytes());
        if (frame.part() == frame.parts()) {
            moveTo(store.store(new Entry(frame.number(), takePayload())));
        }
        return stored >= needsStored;
    }

    /** The newest entry known to be stored. */
    long stored() {
        return stored;
    }

    private byte[] takePayload() {
        ByteArrayOutputStream whole = new ByteArrayOutputStream(
                parts.stream().mapToInt(part -> part.length).sum());
        parts.forEach(whole::writeBytes);
        parts.clear();
        return whole.toByteArray();
    }

    private void moveTo(long newest) {
        if (newest != stored) {
            stored = newest;
            parts.clear();
        }
    }
}
