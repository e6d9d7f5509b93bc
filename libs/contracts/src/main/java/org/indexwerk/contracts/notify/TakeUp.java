package org.indexwerk.contracts.notify;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The numbers of the matters that the caller sees to. */
public record TakeUp(@Nullable List<Long> matters) {}
