package org.indexwerk.publication.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class TasksTest {
    private static final Instant TEN = Instant.parse("2024-01-03T10:00:00Z");

    @Test
    void aHoldupIsNamedAndNobodyIsAskedToForceACloseDuringIt() {
        String awaited = "rebalance to finish batch 7";
        List<IndexPages.Standing> indices = List.of(new IndexPages.Standing(
                "A", "waiting", null, LocalDate.parse("2024-01-03"), null, List.of(awaited), null));

        assertThat(Tasks.ofIndices(indices, new Calculation.Holdup(awaited, TEN), true))
                .singleElement()
                .satisfies(task -> {
                    assertThat(task.title()).isEqualTo("The calculation waits for rebalance to finish batch 7");
                    assertThat(task.detail()).contains("A close is due for A.");
                    assertThat(task.steps()).extracting(Task.Step::label).containsExactly("See the indices");
                });
    }

    @Test
    void liveLevelsThatWaitForTheSameThingAreOneTask() {
        Calculation.Interruption silver = new Calculation.Interruption("stale", TEN, "ticks of XAG");
        List<Calculation.Interrupted> indices = List.of(
                new Calculation.Interrupted("LONG", silver),
                new Calculation.Interrupted(
                        "LATE", new Calculation.Interruption("held_back", TEN, "the close of 2024-01-02")),
                new Calculation.Interrupted("SHORT", silver));

        assertThat(Tasks.ofLiveLevels(indices, true))
                .extracting(Task::title, task -> task.steps().get(0).link())
                .containsExactly(
                        tuple("The live levels of LONG and SHORT are stale", "/desk/feed"),
                        tuple("The live levels of LATE are held back", "/desk/indices/LATE"));
    }
}
