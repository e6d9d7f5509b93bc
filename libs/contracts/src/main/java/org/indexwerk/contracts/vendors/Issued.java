package org.indexwerk.contracts.vendors;

import java.util.Map;

/** What to pass on to the vendor, by channel. No later reply repeats it. */
public record Issued(Map<String, Map<String, String>> issued) {}
