package org.indexwerk.cli.notify;

import static org.assertj.core.api.Assertions.assertThat;

import org.indexwerk.cli.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotifyOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            add ops                                                  | either --mail ADDRESS or --webhook URL
            add ops --mail a@example.org --webhook http://127.0.0.1/ | add two recipients
            add ops --mail a@example.org --after 15                  | Write it like 30s, 15m
            take                                                     | either the numbers of matters, or --all
            take 7 --all                                             | either the numbers of matters, or --all
            """)
    void wrongOptionsAreRefusedBeforeThePlatformIsAsked(String arguments, String cause) {
        Run run = Run.of((Object[]) ("notify " + arguments + " --data no-such-folder").split(" ", -1));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
