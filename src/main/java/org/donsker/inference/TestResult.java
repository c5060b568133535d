package org.donsker.inference;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.donsker.api.Supported;
import org.donsker.spec.Spec;

/**
 * One statistic on one series.
 *
 * @param statistic its spec, such as {@code adf(trend=linear,lags=aic)}
 * @param nullHypothesis in words; empty for an estimate or a date, which tests nothing
 * @param value NaN if the statistic is undefined on this series
 * @param observations the rows that it used; 0 if it is undefined
 * @param lags the lags that it used or chose
 * @param breakIndex the index in the series of the first regime's last value
 * @param significance empty if there is a problem, nothing is tested, or replications are 0
 * @param problem why the value or the p-value is missing
 * @param warnings what must be known before the result is trusted
 * @param episodes the explosive episodes that {@code sadf} or {@code gsadf} dates, if its p-value
 *     is at most 0.1
 */
@Supported
public record TestResult(
    String statistic,
    String nullHypothesis,
    double value,
    int observations,
    OptionalInt lags,
    OptionalInt breakIndex,
    Optional<Significance> significance,
    Optional<String> problem,
    List<String> warnings,
    List<Episode> episodes) {

  /**
   * A result with no episodes.
   *
   * @param statistic its spec
   * @param nullHypothesis the null in words
   * @param value its value
   * @param observations the rows that it used
   * @param lags the lags that it used
   * @param breakIndex the end of the first regime
   * @param significance its p-value and critical values
   * @param problem why something is missing
   * @param warnings what qualifies it
   */
  public TestResult(
      String statistic,
      String nullHypothesis,
      double value,
      int observations,
      OptionalInt lags,
      OptionalInt breakIndex,
      Optional<Significance> significance,
      Optional<String> problem,
      List<String> warnings) {
    this(
        statistic,
        nullHypothesis,
        value,
        observations,
        lags,
        breakIndex,
        significance,
        problem,
        warnings,
        List.of());
  }

  /**
   * Copies the lists.
   *
   * @param statistic its spec
   * @param nullHypothesis the null in words
   * @param value its value
   * @param observations the rows that it used
   * @param lags the lags that it used
   * @param breakIndex the end of the first regime
   * @param significance its p-value and critical values
   * @param problem why something is missing
   * @param warnings what qualifies it
   * @param episodes what it dates
   */
  public TestResult {
    warnings = List.copyOf(warnings);
    episodes = List.copyOf(episodes);
  }

  /**
   * The p-value of {@link #significance}.
   *
   * @return NaN if there is none
   */
  public double pValue() {
    return significance.map(Significance::pValue).orElse(Double.NaN);
  }

  /**
   * Whether the test rejects its null.
   *
   * @param level the level of the test, such as 0.05
   * @return whether there is a p-value, and it is at most the level
   */
  public boolean rejects(double level) {
    return pValue() <= level;
  }

  /** The statistic's id, without its options. */
  String id() {
    return Spec.parse(statistic).id();
  }
}
