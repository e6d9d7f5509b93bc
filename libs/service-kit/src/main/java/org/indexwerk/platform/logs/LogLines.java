package org.indexwerk.platform.logs;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.logmanager.ExtHandler;

/**
 * Keeps users' text from forging a log line: only a record's first line starts at the margin, and control characters are
 * spelt out. It is done in the handlers, because libraries and exceptions quote users' text too.
 */
@ApplicationScoped
class LogLines {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\t\\n]]");
    private static final Pattern FURTHER_LINE = Pattern.compile("\n(?!\t|\\z)");

    void install(@Observes @Priority(0) StartupEvent start) {
        guard(Logger.getLogger("").getHandlers());
    }

    private static void guard(Handler[] handlers) {
        for (Handler handler : handlers) {
            Formatter plain = handler.getFormatter();
            if (plain != null && !(plain instanceof Guarded)) {
                handler.setFormatter(new Guarded(plain));
            }
            if (handler instanceof ExtHandler parent) {
                guard(parent.getHandlers());
            }
        }
    }

    private static final class Guarded extends Formatter {
        private final Formatter plain;

        Guarded(Formatter plain) {
            this.plain = plain;
        }

        @Override
        public String format(LogRecord record) {
            String visible = CONTROL.matcher(plain.format(record))
                    .replaceAll(control -> Matcher.quoteReplacement(
                            "\\u%04x".formatted(control.group().codePointAt(0))));
            return FURTHER_LINE.matcher(visible).replaceAll("\n  ");
        }
    }
}
