package org.indexwerk.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.Collectors;
import org.indexwerk.cli.CommandException;
import org.indexwerk.formats.BookException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2,3, 4                           | 2;3;4
            2..5                             | 2;3;4;5
            -1..-3                           | -1;-2;-3
            0.7..1:0.1                       | 0.7;0.8;0.9;1
            1..2:0.4                         | 1;1.4;1.8
            5%..10%:2.5%,20%                 | 5%;7.5%;10%;20%
            90..110:10,100                   | 90;100;110
            2024-01-31..2024-03-31:1m        | 2024-01-31;2024-02-29;2024-03-31
            2024-01-01..2024-01-20:1w        | 2024-01-01;2024-01-08;2024-01-15
            all,[3,9]                        | all;[3, 9]
            third friday,{inverse: price}    | third friday;{inverse: price}
            13:10,null                       | 13:10;null
            """)
    void valuesAreListedOrRanged(String typed, String values) {
        assertThat(Axis.parse("key=" + typed).values()).map(Axis.Value::label).containsExactly(values.split(";", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            factor.leverage                  | needs a setting and its values
            factor.leverage=                 | needs a setting and its values
            factor..leverage=2               | needs a setting and its values
            key=5..20%                       | is no range
            key=5%..20%:5                    | is no range
            key=1..2:0                       | is zero
            key=2024-02-30..2024-05-01:1m    | 2024-02-30 is no date
            key=2024-05-01..2024-01-01:1m    | ends before it starts
            key=[3,9                         | --vary key
            key=1..999999999999999999:0.001  | at most 10,000
            key=1..6000,7001..13000          | at most 10,000
            key=1900-01-01..2100-01-01:1d    | at most 10,000
            """)
    void whatIsNeitherIsRefused(String typed, String message) {
        assertThatThrownBy(() -> Axis.parse(typed)).hasMessageContaining(message);
    }

    @Test
    void anyJumbleGivesValuesOrAMessage() {
        String[] pieces =
                "1 -2 0.5 1e999 99999999999999999999 .. .. .. : : , % 2024-02-29 9999-12-31 0000-01-01 1d 0w 999999999y 3m [ ] { } ' *a &a null"
                        .split(" ", -1);
        Random random = new Random(1);
        int refused = 0;
        int rounds = Integer.getInteger("indexwerk.rounds", 3_000);
        for (int round = 0; round < rounds; round++) {
            String typed = random.ints(1 + random.nextInt(6), 0, pieces.length)
                    .mapToObj(at -> pieces[at])
                    .collect(Collectors.joining("", "key=", ""));
            try {
                assertThat(Axis.parse(typed).values()).as(typed).hasSizeBetween(1, 10_000);
            } catch (CommandException | BookException e) {
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(typed, e);
            }
        }
        assertThat(refused).isBetween(1, rounds - 1);
    }
}
