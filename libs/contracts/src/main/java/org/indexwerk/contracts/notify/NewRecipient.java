package org.indexwerk.contracts.notify;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Someone who is to get messages, by either {@code mail} or {@code webhook}.
 *
 * @param indices without any, all
 * @param kinds of matter; without any, all
 * @param except kinds that are left out
 * @param afterSeconds for a second address: how long a matter must have gone without being taken up
 * @param reportAt the time of the daily report, such as 20:00; without it there is none
 * @param zone that of {@code reportAt}; by default UTC
 */
public record NewRecipient(
        @Nullable String name,
        @Nullable String mail,
        @Nullable String webhook,
        @Nullable List<String> indices,
        @Nullable List<String> kinds,
        @Nullable List<String> except,
        @Nullable Long afterSeconds,
        @Nullable String reportAt,
        @Nullable String zone) {}
