package org.indexwerk.formats.table;

import java.io.IOException;
import java.io.InputStream;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;

/**
 * Splits UTF-8 or single-byte text into rows and cells. It works on bytes in place, because making a string of every
 * cell, as CSV libraries do, would take most of the time that a large book needs.
 */
final class TextRows implements Rows {
    private static final int NEEDS_MORE = -1;
    private static final int NOT_QUOTED = -2;

    private final InputStream in;
    private final long totalBytes;
    private final byte delimiter;
    private final int run;
    private byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private long consumedBytes;
    private boolean ended;
    private int nextLine = 1;
    private int quotedBreaks;
    private boolean inQuotes;

    /** {@code totalBytes} is 0 if unknown. */
    TextRows(InputStream in, long totalBytes, Delimiter delimiter) {
        this.in = in;
        this.totalBytes = totalBytes;
        this.delimiter = (byte) delimiter.character();
        this.run = delimiter.run();
    }

    @Override
    public boolean next(Row row) throws IOException {
        while (position < limit || !ended) {
            row.bytes = buffer;
            row.count = 0;
            row.line = nextLine;
            quotedBreaks = 0;
            inQuotes = false;
            int end = split(row);
            // A carriage return at the buffer's end may be half of a line break.
            if (end != NEEDS_MORE && (ended || end + 1 < limit)) {
                boolean twoBytes = end + 1 < limit && buffer[end] == '\r' && buffer[end + 1] == '\n';
                position = Math.min(limit, end + (twoBytes ? 2 : 1));
                nextLine += 1 + quotedBreaks;
                return true;
            }
            fill();
        }
        return false;
    }

    /** Splits the row at the position, and gives the index of its line break. */
    private int split(Row row) {
        byte[] bytes = buffer;
        int at = position;
        if (at + 2 < limit
                && bytes[at] == (byte) 0xEF
                && bytes[at + 1] == (byte) 0xBB
                && bytes[at + 2] == (byte) 0xBF) {
            at += 3;
        }
        row.lineStart = at;
        while (true) {
            at = delimiter == ' ' ? at : addSimpleCells(row, at);
            while (at < limit && bytes[at] == ' ') {
                at++;
            }
            int end = at < limit && (bytes[at] == '"' || bytes[at] == '=') ? quoted(row, at) : NOT_QUOTED;
            if (end == NOT_QUOTED) {
                end = delimiter == ' ' ? spaced(at) : plain(at);
                addTrimmed(row, at, end, Row.PLAIN);
            }
            if (end == NEEDS_MORE || end == limit || isBreak(bytes[end])) {
                return end;
            }
            at = end + 1;
        }
    }

    /** Adds the cells that have no spaces, quotes or accents, as nearly all do, and gives the start of the next. */
    private int addSimpleCells(Row row, int first) {
        byte[] bytes = buffer;
        byte separator = delimiter;
        int end = limit;
        int start = first;
        for (int at = first; at < end; at++) {
            byte b = bytes[at];
            if (b == separator) {
                row.add(start, at, Row.PLAIN);
                start = at + 1;
            } else if (b <= '"') {
                break;
            }
        }
        return start;
    }

    private int plain(int start) {
        byte[] bytes = buffer;
        byte separator = delimiter;
        int end = limit;
        for (int at = start; at < end; at++) {
            byte b = bytes[at];
            if (b == separator || (b <= '\r' && isBreak(b))) {
                return at;
            }
        }
        return end;
    }

    private int spaced(int start) {
        for (int at = start; at < limit; at++) {
            if (isBreak(buffer[at]) || (buffer[at] == ' ' && (run == 1 || (at + 1 < limit && buffer[at + 1] == ' ')))) {
                return at;
            }
        }
        return limit;
    }

    /** Adds a cell in quotes, also in a spreadsheet's form {@code ="0700"}, and gives the index after it. */
    private int quoted(Row row, int start) {
        int opening = buffer[start] == '=' ? start + 1 : start;
        if (opening == limit || buffer[opening] != '"') {
            return NOT_QUOTED;
        }
        int breaks = 0;
        int at = opening + 1;
        while (at < limit && (buffer[at] != '"' || (at + 1 < limit && buffer[at + 1] == '"'))) {
            boolean lineEnds = buffer[at] == '\n' || (buffer[at] == '\r' && at + 1 < limit && buffer[at + 1] != '\n');
            breaks += lineEnds ? 1 : 0;
            at += buffer[at] == '"' ? 2 : 1;
        }
        if (at >= limit) {
            inQuotes = true;
            if (ended) {
                throw new Refusal(
                        nextLine, "A quotation mark opens here and never closes. Remove it, or add the closing one.");
            }
            return NEEDS_MORE;
        }
        int end = at + 1;
        while (end < limit && buffer[end] == ' ' && delimiter != ' ') {
            end++;
        }
        if (end < limit && buffer[end] != delimiter && !isBreak(buffer[end])) {
            return NOT_QUOTED;
        }
        quotedBreaks += breaks;
        addTrimmed(row, opening + 1, at, Row.QUOTED);
        return end;
    }

    private void addTrimmed(Row row, int start, int end, byte kind) {
        int first = start;
        int last = end;
        while (last > first && (buffer[last - 1] & 0xFF) <= ' ') {
            last--;
        }
        while (first < last && (buffer[first] & 0xFF) <= ' ') {
            first++;
        }
        if (first < last || delimiter != ' ' || kind == Row.QUOTED) {
            row.add(first, last, kind);
        }
    }

    private static boolean isBreak(byte b) {
        return b == '\n' || b == '\r';
    }

    private void fill() throws IOException {
        int kept = limit - position;
        if (kept > Limits.ROW_BYTES) {
            throw new Refusal(
                    nextLine,
                    "The row is longer than the limit of " + Limits.text(Limits.ROW_BYTES) + ". "
                            + (inQuotes
                                    ? "Look for a quotation mark that never closes."
                                    : "Check the file's line ends, or split its columns."));
        }
        byte[] target = kept == buffer.length ? new byte[Math.min(kept * 2, Limits.ROW_BYTES + 2)] : buffer;
        System.arraycopy(buffer, position, target, 0, kept);
        buffer = target;
        consumedBytes += position;
        position = 0;
        limit = kept + in.readNBytes(buffer, kept, buffer.length - kept);
        ended = limit < buffer.length;
    }

    @Override
    public double progress() {
        return totalBytes == 0 ? 0 : (double) (consumedBytes + position) / totalBytes;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
