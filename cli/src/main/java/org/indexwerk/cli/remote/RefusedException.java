package org.indexwerk.cli.remote;

import org.indexwerk.cli.CommandException;

/** A service has refused a request. The message is the service's own words. */
public final class RefusedException extends CommandException {
    private final transient Reply reply;

    RefusedException(String message, Reply reply) {
        super(message);
        this.reply = reply;
    }

    /** For a command that can say it better, because it knows more than the service. */
    public Reply reply() {
        return reply;
    }
}
