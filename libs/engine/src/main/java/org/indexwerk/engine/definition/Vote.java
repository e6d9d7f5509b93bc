package org.indexwerk.engine.definition;

/** Which of the committee's votes a decision on an index needs. */
public enum Vote {
    UNANIMOUS,
    MAJORITY
}
