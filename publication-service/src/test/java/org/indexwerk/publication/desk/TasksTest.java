package org.indexwerk.publication.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.indexwerk.contracts.calculation.Holdup;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.calculation.Interruption;
import org.junit.jupiter.api.Test;

class TasksTest {
    private static final Instant TEN = Instant.parse("2024-01-03T10:00:00Z");

    @Test
    void aHoldupIsNamedAndNobodyIsAskedToForceACloseDuringIt() {
        String awaited = "rebalance to finish batch 7";
        List<IndexStanding> indices = List.of(new IndexStanding(
                "A", "waiting", null, LocalDate.parse("2024-01-03"), null, List.of(awaited), null, null));

        assertThat(Tasks.ofIndices(indices, new Holdup(List.of("rebalance"), awaited, TEN), true))
                .singleElement()
                .satisfies(task -> {
                    assertThat(task.title()).isEqualTo("The calculation waits for rebalance to finish batch 7");
                    assertThat(task.detail()).contains("A close is due for A.");
                    assertThat(task.steps()).extracting(Task.Step::label).containsExactly("See the indices");
                });
    }

    @Test
    void liveLevelsThatWaitForTheSameThingAreOneTask() {
        Interruption silver = new Interruption("stale", TEN, "ticks of XAG");
        List<IndexStanding> indices = List.of(
                interrupted("LONG", silver),
                interrupted("LATE", new Interruption("held_back", TEN, "the close of 2024-01-02")),
                interrupted("SHORT", silver));

        assertThat(Tasks.ofLiveLevels(indices, true))
                .extracting(Task::title, task -> task.steps().get(0).link())
                .containsExactly(
                        tuple("The live levels of LONG and SHORT are stale", "/desk/feed"),
                        tuple("The live levels of LATE are held back", "/desk/indices/LATE"));
    }

    private static IndexStanding interrupted(String id, Interruption liveLevels) {
        return new IndexStanding(id, "closed", null, null, null, List.of(), null, liveLevels);
    }
}
