package org.donsker.statistic;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.distribution.RealDistribution;
import org.donsker.api.Internal;
import org.donsker.api.Supported;
import org.donsker.lanes.Expr;
import org.donsker.process.ProcessSpec;
import org.donsker.spec.Declaration;
import org.donsker.spec.Settings;
import org.donsker.spec.Spec;

/** A test or estimate. Implementations are stateless, and are found by {@code ServiceLoader}. */
@Supported
public interface Statistic extends Declaration {

  /** {@return where it is defined, as authors and year} */
  String citation();

  /**
   * {@return the null hypothesis in a few plain words, such as "a unit root"}
   *
   * @param settings the values of its options
   */
  String nullHypothesis(Settings settings);

  /**
   * {@return the spec of a process under which the null holds} Critical values are simulated from
   * it. The default is the random walk {@code ar(phi=1)}.
   *
   * @param settings the values of its options
   */
  default String nullProcess(Settings settings) {
    return "ar(phi=1)";
  }

  /**
   * {@return the process that {@link #nullProcess} names, for a statistic that knows more names}
   *
   * @param settings the values of its options
   */
  @Internal
  default ProcessSpec resolvedNull(Settings settings) {
    return ProcessSpec.parse(nullProcess(settings));
  }

  /**
   * {@return whether a null of white noise means just that, and not any stationary series about a
   * mean}
   *
   * @param settings the values of its options
   */
  @Internal
  default boolean nullIsExactlyWhiteNoise(Settings settings) {
    return false;
  }

  /**
   * {@return whether the null holds for any constant autoregressive coefficient, and not only for
   * that of {@link #nullProcess}} The null of a user's series then takes its coefficient from the
   * series. The default is false.
   *
   * @param settings the values of its options
   */
  default boolean nullAllowsAnyRoot(Settings settings) {
    return false;
  }

  /**
   * {@return the values that speak against the null}
   *
   * @param settings the values of its options
   */
  Tail tail(Settings settings);

  /**
   * The names of the series that it reads. It is given those of a process that has all these names,
   * and otherwise the process's first series, in order.
   *
   * @param settings its options
   * @return a name for each of {@link Sample#series}
   */
  default List<String> series(Settings settings) {
    return List.of("y");
  }

  /** {@return 0 if the statistic reads y_0..y_n, and 1 if it reads y_1..y_n} */
  int firstDate();

  /**
   * {@return the smallest number of values, the first included, on which it can be computed} A
   * shorter series is refused before {@link #evaluate} is called.
   *
   * @param settings the values of its options
   */
  int leastLength(Settings settings);

  /**
   * {@return the changes to a series that leave the statistic as it is} Claiming too much gives
   * wrong results; {@link Invariance#NONE} is always safe.
   *
   * @param settings the values of its options
   */
  Invariance invariance(Settings settings);

  /**
   * Whether adding a constant leaves it as it is. {@link #invariance} cannot say so of a statistic
   * that depends on the scale.
   *
   * @param settings its options
   * @return false if the null of a user's series must start at the series' first value
   */
  @Internal
  default boolean ignoresLevel(Settings settings) {
    return invariance(settings).includes(Invariance.SHIFT);
  }

  /**
   * Builds the statistic's formula. It is called to plan a simulation, and not for each
   * replication.
   *
   * @param sample the series, as expressions
   * @param settings the values of its options
   * @return the statistic, which is NaN in a replication where it is undefined
   */
  Outcome evaluate(Sample sample, Settings settings);

  /**
   * {@return the same statistic, with whatever it must find by trying found on series of this
   * length}
   *
   * @param values the length
   */
  @Internal
  default Statistic forLength(int values) {
    return this;
  }

  /**
   * {@return the same statistic, with a count of series that its spec leaves open taken from these}
   *
   * @param names the series that a process or a file offers; none if they are not known
   */
  @Internal
  default Statistic forSeries(List<String> names) {
    return this;
  }

  /**
   * {@return whether a series of moderate size must reach it unscaled, whatever its invariance}
   *
   * @param settings the values of its options
   */
  @Internal
  default boolean readsExactValues(Settings settings) {
    return false;
  }

  /** {@return what makes it undefined, to follow the words "undefined, because"} */
  default String whyUndefined() {
    return "the regression is singular or fits exactly";
  }

  /**
   * {@return its limit as a timeless functional of a continuous path, or empty if it has none}
   * Asymptotic critical values are simulated from it. The default is empty.
   *
   * @param path the path, which under the null is a standard Brownian motion
   * @param settings the values of its options
   */
  default Optional<Expr> limit(LimitPath path, Settings settings) {
    return Optional.empty();
  }

  /**
   * {@return its limit law under the null if that has a closed form, and otherwise empty}
   *
   * @param settings the values of its options
   */
  default Optional<RealDistribution> limitLaw(Settings settings) {
    return Optional.empty();
  }

  /**
   * {@return whether its quantiles near their limits as n^-1/2, and not as 1/n} A response surface
   * then needs that term. An extreme over break dates does, and so does a sum of skewed terms. The
   * default is false.
   *
   * @param settings the values of its options
   */
  default boolean hasRootTerm(Settings settings) {
    return false;
  }

  /**
   * {@return these settings, with whatever a rule takes from the length written out} Such a rule
   * makes quantiles jump in n, so only what it chooses can have a response surface. The default
   * changes nothing.
   *
   * @param n the last date of the sample
   * @param settings the values of its options
   */
  default Settings fixedAt(int n, Settings settings) {
    return settings;
  }

  /**
   * {@return the share of a sample by which rounding shortens a window} Surfaces are fitted at
   * lengths where it is nearly zero, and hold only at such lengths.
   *
   * @param n the length of the sample
   * @param settings the values of its options
   */
  @Internal
  default double roundingAt(int n, Settings settings) {
    return 0;
  }

  /**
   * {@return whether its alternative is a root above one, so that an explosive series needs no
   * warning}
   */
  @Internal
  default boolean seeksExplosion() {
    return false;
  }

  /**
   * {@return the traits of a series that can mislead this test; by default none}
   *
   * @param settings the values of its options
   */
  default Set<Weakness> weaknesses(Settings settings) {
    return Set.of();
  }

  /**
   * {@return what else someone who applies it to this series must be told, as whole sentences}
   *
   * @param series the user's values, oldest first
   * @param settings the values of its options
   */
  default List<String> warnings(double[] series, Settings settings) {
    return List.of();
  }

  /**
   * {@return the spec of another statistic with the same limit law, whose tables it shares, or else
   * its own}
   *
   * @param spec its own spec
   */
  @Internal
  default Spec withSameLimit(Spec spec) {
    return spec;
  }

  /**
   * {@return which of its null's two laws these settings choose, as in "for series with drift", or
   * empty if there is only one}
   *
   * @param settings the values of its options
   */
  @Internal
  default Optional<String> chosenLaw(Settings settings) {
    return Optional.empty();
  }

  /**
   * {@return whether it comes with Donsker, so that the catalogue and its own claims can be
   * trusted}
   */
  @Internal
  default boolean isShipped() {
    return false;
  }
}
