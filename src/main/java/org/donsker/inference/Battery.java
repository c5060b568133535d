package org.donsker.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.donsker.api.Supported;

/**
 * The results of the standard set of tests, and what they say together.
 *
 * @param results in the order of the {@link Question}s
 * @param verdicts one for each question whose tests have p-values
 */
@Supported
public record Battery(List<TestResult> results, List<Verdict> verdicts) {

  /** What the battery asks. Its text is the question in words. */
  public enum Question {
    /** Is there a unit root? */
    UNIT_ROOT("Is there a unit root?"),
    /** Is the autoregressive coefficient constant, or random? */
    CONSTANCY("Is the coefficient constant?"),
    /** Did the series change between a unit root and stationarity? */
    PERSISTENCE("Did persistence change?");

    private final String text;

    Question(String text) {
      this.text = text;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /**
   * Copies the lists.
   *
   * @param results the tests' results
   * @param verdicts the questions' verdicts
   */
  public Battery {
    results = List.copyOf(results);
    verdicts = List.copyOf(verdicts);
  }

  /**
   * A battery of results that were found apart. Its joint p-values are Bonferroni's bounds.
   *
   * @param results those of statistics outside the battery bear on no question
   */
  public Battery(List<TestResult> results) {
    this(results, VerdictRules.verdicts(results));
  }

  /**
   * The results that bear on one question.
   *
   * @param question the question
   * @return its results, in the battery's order
   */
  public List<TestResult> results(Question question) {
    return results.stream().filter(result -> BatteryMember.bearsOn(question, result)).toList();
  }

  /**
   * The answer to one question.
   *
   * @param question the question
   * @return empty if the tests that decide it have no p-values
   */
  public Optional<Verdict> verdict(Question question) {
    return verdicts.stream().filter(verdict -> verdict.question() == question).findAny();
  }

  /**
   * The answer to one question, and the evidence for it, in a few plain sentences.
   *
   * @param question the question
   * @param date names the value at an index of the series
   * @return empty if there is no {@link #verdict}
   */
  public Optional<String> reading(Question question, IntFunction<String> date) {
    Optional<Integer> change =
        results(question).stream()
            .flatMap(result -> result.breakIndex().stream().boxed())
            .findFirst();
    return verdict(question).map(verdict -> VerdictWording.of(verdict, change, date));
  }
}
