package org.indexwerk.contracts.marketdata;

import java.util.List;
import java.util.Map;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.results.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * @param detected how each file was understood, by aspect
 * @param indices the ids that it defines
 * @param added how many facts of each kind are new; none if any value is in conflict
 * @param conflicts the first of the values that differ from accepted ones
 * @param version what POST /facts takes as If-Match; none if any value is in conflict
 */
public record Inspection(
        Map<String, Map<String, String>> detected,
        List<Excerpt> tables,
        List<String> indices,
        Map<String, Long> added,
        long conflictCount,
        List<Problem> conflicts,
        List<Problem> notes,
        @Nullable String version) {}
