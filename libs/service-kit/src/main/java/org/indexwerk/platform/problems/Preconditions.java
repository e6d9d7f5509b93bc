package org.indexwerk.platform.problems;

import org.indexwerk.contracts.versions.Versions;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** A route's side of {@link Versions}: the ETag of a reply, and the check of a request's If-Match. */
public final class Preconditions {
    private Preconditions() {}

    /** A reply with that version as its ETag. */
    public static <T> RestResponse<T> tagged(T body, @Nullable String version) {
        return RestResponse.ResponseBuilder.ok(body).tag(version).build();
    }

    /** Refuses the request unless its header allows that version. {@code subject} starts a sentence, as in "The band of V". */
    public static void require(@Nullable String ifMatch, @Nullable String version, String subject) {
        if (!Versions.matches(ifMatch, version)) {
            throw changed(subject);
        }
    }

    /** The refusal of a decision whose subject is no longer as it was seen. */
    public static Refusal changed(String subject) {
        return new Refusal(
                412,
                subject + " has changed since you saw it, so nothing was done. Look at it again, and then decide.");
    }
}
