package org.indexwerk.formats.text;

import java.util.Objects;

/** Reading a file cannot go on. The message gives cause and remedy. */
public final class Refusal extends RuntimeException {
    private final int line;

    public Refusal(int line, String message) {
        super(message, null, false, false);
        this.line = line;
    }

    /** The line at fault, or 0 for the whole file. */
    public int line() {
        return line;
    }

    public String reason() {
        return Objects.requireNonNull(getMessage());
    }
}
