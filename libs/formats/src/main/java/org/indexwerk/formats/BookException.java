package org.indexwerk.formats;

import java.util.List;
import java.util.stream.Collectors;

/** Input was refused. The message lists every problem, one a line. */
public final class BookException extends RuntimeException {
    private final transient List<Problem> problems;

    public BookException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public List<Problem> problems() {
        return problems;
    }
}
