package org.donsker.job;

import java.util.List;
import java.util.Optional;
import org.donsker.summary.Estimate;

/** Where a test's critical value comes from. */
public sealed interface CriticalSource {

  String ASYMPTOTIC = "asymptotic";

  /** The word for the {@code critical_source} column: fixed, or that of the key. */
  String source();

  default boolean isAsymptotic() {
    return source().equals(ASYMPTOTIC);
  }

  /** The cells that must be simulated for it. */
  default List<Cell.Id> cells() {
    return List.of();
  }

  /** Whether it can give a test at this level too. */
  default boolean serves(double level) {
    return false;
  }

  /**
   * There is none: a bootstrap gave each path its p-value in this cell, if that was at most {@code
   * level}.
   */
  record PValues(String source, Cell.Id cell, double level) implements CriticalSource {
    @Override
    public boolean serves(double other) {
      return other <= level;
    }
  }

  /** A value known before the run. */
  record Known(String source, Estimate value) implements CriticalSource {}

  /**
   * A quantile of the same statistic in another cell, or its limit over several.
   *
   * @param hasRootTerm as {@code Extrapolation} has it
   * @param doubt why those may not be the null that the job's author meant
   * @param trial for the fast bootstrap, a short run of the full one
   */
  record FromCells(
      String source,
      List<Cell.Id> cells,
      boolean hasRootTerm,
      Optional<String> doubt,
      Optional<PValues> trial)
      implements CriticalSource {
    FromCells(String source, List<Cell.Id> cells, boolean hasRootTerm, Optional<String> doubt) {
      this(source, cells, hasRootTerm, doubt, Optional.empty());
    }

    @Override
    public boolean serves(double level) {
      return true;
    }
  }
}
