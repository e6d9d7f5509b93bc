package org.indexwerk.platform.records;

import java.util.List;

/** A service's own part of a verification: it holds what cannot be chained against what is. */
public interface CrossCheck {
    List<String> problems();
}
