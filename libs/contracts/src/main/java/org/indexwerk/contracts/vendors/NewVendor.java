package org.indexwerk.contracts.vendors;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A vendor to add. {@code channels} has the settings of each channel, by its name. */
public record NewVendor(
        @Nullable String name,
        @Nullable List<LicenceBody> licences,
        @Nullable Map<String, Map<String, String>> channels) {}
