package org.indexwerk.contracts.publication;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** It is {@code due} from 30 days before {@code dueOn}. */
public record ReviewReminder(String index, @Nullable LocalDate lastReview, LocalDate dueOn, boolean due) {}
