package org.donsker.inference;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.donsker.api.Supported;
import org.donsker.inference.Battery.Question;

/**
 * The battery's answer to one question, at the 5% level.
 *
 * @param question what was asked
 * @param conclusion the answer
 * @param pValue the p-value that decides it: that of a unit root, of a constant coefficient, or the
 *     larger of the two against a change in persistence; NaN if the conclusion rests on no test
 * @param tests a joint test for each of the question's nulls that could be tested
 * @param warnings what this series calls for, each after the ids of the statistics that it concerns
 * @param root for the first question, the interval for the largest root
 * @param trendBreak for the first question, a break in the mean or trend that would explain the
 *     series
 */
@Supported
public record Verdict(
    Question question,
    Conclusion conclusion,
    double pValue,
    List<JointTest> tests,
    List<String> warnings,
    Optional<Root> root,
    Optional<Break> trendBreak) {
  /** The level at which verdicts are given. */
  public static final double LEVEL = 0.05;

  /** A null that the battery tests. */
  public enum Hypothesis {
    /** Tested by {@code adf}, {@code adf-gls} and {@code pp}. */
    UNIT_ROOT(Question.UNIT_ROOT),
    /** Tested by {@code kpss}. */
    STATIONARITY(Question.UNIT_ROOT),
    /** Tested by {@code modified-lee} and {@code alm-omega}. */
    CONSTANT_COEFFICIENT(Question.CONSTANCY),
    /**
     * Tested by {@code amlm}. It decides nothing, since a constant root below one rejects it too.
     */
    CONSTANT_UNIT_ROOT(Question.CONSTANCY),
    /** Tested by {@code kurozumi-inf}, {@code kurozumi-exp} and {@code he-sandberg}. */
    UNIT_ROOT_THROUGHOUT(Question.PERSISTENCE),
    /** Tested by {@code leybourne-taylor}. */
    STATIONARITY_THROUGHOUT(Question.PERSISTENCE);

    private final Question question;

    Hypothesis(Question question) {
      this.question = question;
    }

    /**
     * The question on which it bears.
     *
     * @return that question
     */
    public Question question() {
      return question;
    }
  }

  /**
   * An answer. Those from {@link #EXPLOSIVE} to {@link #OUTLIER} say why a question has no other.
   */
  public enum Conclusion {
    /** A unit root is rejected, and stationarity is not, or only on weaker evidence. */
    STATIONARY,
    /** Stationarity is rejected, and a unit root is not. */
    UNIT_ROOT,
    /** Neither a unit root nor stationarity is rejected. */
    NEITHER_REJECTED,
    /** A unit root and stationarity are both rejected. */
    BOTH_REJECTED,
    /** A constant coefficient is rejected. */
    RANDOM_COEFFICIENT,
    /** A constant coefficient is not rejected. */
    NO_RANDOMNESS_SHOWN,
    /** A unit root throughout and stationarity throughout are both rejected. */
    CHANGE,
    /** One of those two nulls stands. */
    NO_CHANGE_SHOWN,
    /** The series has a root above one. */
    EXPLOSIVE,
    /** The series has a trend for which the tests did not allow. */
    TRENDING,
    /** A moving average seems nearly to cancel a unit root, which defeats the tests. */
    NEARLY_CANCELLED_ROOT,
    /** A constant coefficient is rejected, but a single outlying value could be the cause. */
    OUTLIER,
    /**
     * The series is stationary but for one break in its mean or trend, which hides any change in
     * persistence.
     */
    BREAK;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * The tests of one null, taken together.
   *
   * @param hypothesis the null
   * @param statistics the ids of the tests that count
   * @param pValue the chance, under the null, that the least of their p-values is as small as it is
   *     here. It is calibrated on their common draws or, if they have none, is Bonferroni's bound
   */
  public record JointTest(Hypothesis hypothesis, List<String> statistics, double pValue) {
    /**
     * Copies the list.
     *
     * @param hypothesis the null
     * @param statistics the ids of the tests
     * @param pValue their joint p-value
     */
    public JointTest {
      statistics = List.copyOf(statistics);
    }

    /**
     * Whether the null is rejected.
     *
     * @return whether the p-value is at most {@link Verdict#LEVEL}
     */
    public boolean rejects() {
      return pValue <= LEVEL;
    }
  }

  /**
   * A 95% confidence interval for the largest autoregressive root.
   *
   * @param lower its lower end
   * @param upper its upper end
   */
  public record Root(double lower, double upper) {}

  /**
   * One break in the mean or trend.
   *
   * @param index that of the last value before it
   * @param pValue that of stationarity with no break, by {@code trend-break}
   * @param unitRootPValue that of a unit root, by {@code zivot-andrews}; NaN if it has none
   */
  public record Break(int index, double pValue, double unitRootPValue) {}

  /**
   * A verdict with no interval and no break.
   *
   * @param question what was asked
   * @param conclusion the answer
   * @param pValue the p-value that decides it
   * @param tests the joint tests
   * @param warnings what qualifies it
   */
  public Verdict(
      Question question,
      Conclusion conclusion,
      double pValue,
      List<JointTest> tests,
      List<String> warnings) {
    this(question, conclusion, pValue, tests, warnings, Optional.empty(), Optional.empty());
  }

  /**
   * Copies the lists.
   *
   * @param question what was asked
   * @param conclusion the answer
   * @param pValue the p-value that decides it
   * @param tests the joint tests
   * @param warnings what qualifies it
   * @param root the interval for the largest root
   * @param trendBreak the break
   */
  public Verdict {
    tests = List.copyOf(tests);
    warnings = List.copyOf(warnings);
  }

  /**
   * The joint test of one null.
   *
   * @param hypothesis the null
   * @return empty if it belongs to another question, or none of its tests has a p-value
   */
  public Optional<JointTest> test(Hypothesis hypothesis) {
    return tests.stream().filter(test -> test.hypothesis == hypothesis).findAny();
  }
}
