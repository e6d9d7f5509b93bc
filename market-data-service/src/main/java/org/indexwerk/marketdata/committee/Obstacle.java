package org.indexwerk.marketdata.committee;

import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.platform.problems.Refusal;

/** Why a motion cannot be carried out as things stand. A service that does not answer is no obstacle. */
public final class Obstacle extends RuntimeException {
    private final transient List<String> problems;

    /** {@code why} is a sentence without its full stop, and {@code problems} are the details. */
    Obstacle(String why, List<String> problems) {
        super(why, null, false, false);
        this.problems = List.copyOf(problems);
    }

    Refusal refusal() {
        return new Refusal(409, getMessage() + ". Nothing was changed.").with("problems", problems);
    }

    List<String> sentences() {
        return Stream.concat(Stream.of(getMessage() + "."), problems.stream()).toList();
    }
}
