package org.indexwerk.formats.factsheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShortlistTest {
    @Test
    void shorteningTwiceCountsAllThatIsLeftOut() {
        List<String> all =
                IntStream.range(0, 500).mapToObj(i -> "the close of S" + i).toList();
        List<String> sent = Shortlist.of(all, 20).items();

        assertThat(sent).hasSize(21).endsWith("and 480 more");
        assertThat(Shortlist.of(sent, 1).items()).containsExactly("the close of S0", "and 499 more");
        assertThat(Shortlist.of(sent, 30).items()).isEqualTo(sent);
        assertThat(Shortlist.of(sent, 2).words()).isEqualTo("the close of S0, the close of S1 and 498 more");
    }

    @Test
    void aListThatFitsStaysAsItIs() {
        assertThat(Shortlist.of(List.of("A", "B"), 2).items()).containsExactly("A", "B");
        assertThat(Shortlist.of(List.of("A", "B"), 2).words()).isEqualTo("A and B");
        assertThat(Shortlist.of(List.of(), 2).items()).isEmpty();
    }
}
