package org.indexwerk.contracts.vendors;

import java.util.List;

/** A vendor as an operator sees it. */
public record VendorView(String name, List<LicenceBody> licences, List<ChannelView> channels) {}
