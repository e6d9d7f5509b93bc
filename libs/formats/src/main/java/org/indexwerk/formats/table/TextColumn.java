package org.indexwerk.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.formats.text.Limits;

/** A column of texts, each kept once, since a long table repeats a few ids millions of times. */
public final class TextColumn extends Column {
    private final List<String> texts = new ArrayList<>();
    private final List<byte[]> spellings = new ArrayList<>();
    /** An open-addressed table of positions in {@link #spellings}, counted from 1. */
    private int[] slots = new int[64];

    private int[] codes = new int[0];
    private long unreservedBytes;

    TextColumn(int index) {
        super(index);
    }

    /** A column whose texts are this one's followed by the other's. */
    public TextColumn followedBy(TextColumn other, int rows) {
        Heap.reserve((long) Integer.BYTES * rows);
        TextColumn joined = new TextColumn(index);
        joined.resize(rows);
        Map<String, Integer> known = new HashMap<>();
        for (int row = 0; row < rows; row++) {
            joined.codes[row] = known.computeIfAbsent(at(row) + other.at(row), text -> {
                joined.texts.add(text);
                return joined.texts.size() - 1;
            });
        }
        return joined;
    }

    public String at(int row) {
        return texts.get(codes[row]);
    }

    /** The position of the row's text in {@link #texts()}. */
    public int codeAt(int row) {
        return codes[row];
    }

    public List<String> texts() {
        return texts;
    }

    @Override
    int bytesARow() {
        return Integer.BYTES;
    }

    @Override
    void resize(int capacity) {
        codes = Arrays.copyOf(codes, capacity);
    }

    @Override
    void read(Row row, int at) {
        int start = row.isEmpty(index) ? 0 : row.starts[index];
        int end = row.isEmpty(index) ? 0 : row.ends[index];
        int slot = slotOf(row.bytes, start, end);
        if (slots[slot] == 0) {
            texts.add(row.text(index));
            spellings.add(Arrays.copyOfRange(row.bytes, start, end));
            slots[slot] = texts.size();
            unreservedBytes += 100 + 3L * (end - start);
        }
        codes[at] = slots[slot] - 1;
        if (unreservedBytes > Limits.MEBIBYTE) {
            Heap.reserve(unreservedBytes + 8L * slots.length);
            unreservedBytes = 0;
        }
        if (texts.size() * 2 > slots.length) {
            slots = new int[slots.length * 2];
            for (int code = 0; code < spellings.size(); code++) {
                byte[] spelling = spellings.get(code);
                slots[slotOf(spelling, 0, spelling.length)] = code + 1;
            }
        }
    }

    private int slotOf(byte[] bytes, int start, int end) {
        // Seeded by the instance, so that no file can be made to collide.
        long hash = System.identityHashCode(this);
        for (int i = start; i < end; i++) {
            hash = (hash ^ (hash >>> 29) ^ bytes[i]) * 0x9E3779B97F4A7C15L;
        }
        int slot = (int) (hash >>> 33) & (slots.length - 1);
        while (slots[slot] != 0) {
            byte[] spelling = spellings.get(slots[slot] - 1);
            if (Arrays.equals(spelling, 0, spelling.length, bytes, start, end)) {
                break;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
