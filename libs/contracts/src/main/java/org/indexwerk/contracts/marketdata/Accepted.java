package org.indexwerk.contracts.marketdata;

import java.util.List;
import java.util.Map;
import org.indexwerk.formats.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The reply to an accepted submission.
 *
 * @param batch the batch that holds it, or the newest one if it had nothing new
 * @param added how many facts of each kind were new
 * @param indices the ids that it defines, new or not
 * @param notes what the sender should know about the files
 * @param pendingCorrection the number under which its confirmations wait for a second person, if they do
 */
public record Accepted(
        long batch,
        Map<String, Long> added,
        List<String> indices,
        List<Problem> notes,
        @Nullable Long pendingCorrection) {}
