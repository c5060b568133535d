package org.donsker.view;

import java.util.OptionalInt;
import org.donsker.job.JobLabels;
import org.donsker.spec.Wording;

/**
 * How tables look to people.
 *
 * @param decimals those of every estimate; if empty, as many as its standard error supports
 * @param joinsExperiments whether one table holds all the experiments
 * @param isFloat whether LaTeX gets a table environment with a caption, and not a bare tabular
 */
public record TableStyle(
    JobLabels labels, OptionalInt decimals, boolean joinsExperiments, boolean isFloat) {
  private static final int MAX_DECIMALS = 9;

  public TableStyle {
    Wording.requireWithin("--digits", decimals.orElse(0), 0, MAX_DECIMALS);
  }

  public static TableStyle of(JobLabels labels) {
    return new TableStyle(labels, OptionalInt.empty(), false, false);
  }
}
