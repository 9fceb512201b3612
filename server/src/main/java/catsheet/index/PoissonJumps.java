package catsheet.index;

import catsheet.loss.Distribution;

/**
 * An index that stands at {@code known} and jumps at a constant rate a year by independent sizes.
 */
public record PoissonJumps(double known, double rate, Distribution size) {}
