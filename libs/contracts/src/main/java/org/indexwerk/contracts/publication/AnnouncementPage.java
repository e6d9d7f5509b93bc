package org.indexwerk.contracts.publication;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Announcements, the newest first. Send {@code next} back as {@code after} until it is null. */
public record AnnouncementPage(
        List<Publication> items, @Nullable Long next) {}
