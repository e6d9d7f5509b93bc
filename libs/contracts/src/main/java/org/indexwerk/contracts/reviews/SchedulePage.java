package org.indexwerk.contracts.reviews;

import java.util.List;
import java.util.Map;
import org.indexwerk.formats.results.ScheduledReview;

/** {@code problems} says, by index, why its days cannot be told or may be wrong. */
public record SchedulePage(List<ScheduledReview> items, long total, Map<String, String> problems) {}
