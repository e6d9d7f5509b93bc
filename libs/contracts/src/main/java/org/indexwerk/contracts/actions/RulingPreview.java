package org.indexwerk.contracts.actions;

import org.indexwerk.contracts.corrections.CorrectionView;
import org.jspecify.annotations.Nullable;

/** It has no correction if the ruling would restate nothing. */
public record RulingPreview(@Nullable CorrectionView correction) {}
