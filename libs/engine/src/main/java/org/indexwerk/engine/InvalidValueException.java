package org.indexwerk.engine;

/** A definition's setting or a fact's field that cannot be right. The message gives cause and remedy. */
public final class InvalidValueException extends IllegalArgumentException {
    private final String key;

    public InvalidValueException(String key, String message) {
        super(message);
        this.key = key;
    }

    /** Throws unless {@code holds}. */
    public static void require(boolean holds, String key, String message) {
        if (!holds) {
            throw new InvalidValueException(key, message);
        }
    }

    /** For a fee that is written with a minus, and would therefore add to the level. */
    public static InvalidValueException negativeFee(String key) {
        return new InvalidValueException(
                key, "A negative " + key + " would add to the level. Write it without its sign.");
    }

    /** The setting as a path ({@code factor.resetLevel}) or the column ({@code amount}), for a reader to locate. */
    public String key() {
        return key;
    }
}
