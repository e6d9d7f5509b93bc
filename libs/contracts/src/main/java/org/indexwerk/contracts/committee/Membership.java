package org.indexwerk.contracts.committee;

import java.util.List;

/** {@code noticeDays} is how far ahead a termination must be decided. */
public record Membership(List<String> members, int noticeDays) {}
