package org.indexwerk.cli;

/** Ends a command with {@link ExitStatus#BAD_INPUT}. The message gives cause and remedy, and is all that is printed. */
public class CommandException extends RuntimeException {
    public CommandException(String message) {
        super(message);
    }

    public CommandException(String message, Throwable cause) {
        super(message, cause);
    }
}
