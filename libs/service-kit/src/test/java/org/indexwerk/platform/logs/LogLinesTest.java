package org.indexwerk.platform.logs;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.util.Arrays;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.indexwerk.testing.WithServers;
import org.jboss.logmanager.ExtHandler;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class LogLinesTest {
    @Test
    void neitherAMessageNorAnExceptionCanStartALineOfItsOwn() {
        LogRecord record = new LogRecord(Level.WARNING, "Refused 'A\nFORGED\rFORGED\u001b[2K\u0085'");
        record.setLoggerName("test");
        record.setThrown(new IllegalStateException("B\nFORGED"));

        assertThat(writers(Logger.getLogger("").getHandlers())).isNotEmpty().allSatisfy(handler -> {
            String text = handler.getFormatter().format(record);
            assertThat(text).contains("'A\n  FORGED\\u000dFORGED\\u001b[2K\\u0085'", "B\n  FORGED");
            assertThat(text.lines().skip(1)).allMatch(line -> line.startsWith(" ") || line.startsWith("\t"));
        });
    }

    private static Stream<Handler> writers(Handler[] handlers) {
        return Arrays.stream(handlers)
                .flatMap(handler -> Stream.concat(
                        Stream.of(handler).filter(one -> one.getFormatter() != null),
                        handler instanceof ExtHandler parent ? writers(parent.getHandlers()) : Stream.empty()));
    }
}
