package org.donsker.inference;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.donsker.inference.Battery.Question;
import org.donsker.inference.Verdict.Conclusion;
import org.donsker.inference.Verdict.Hypothesis;
import org.donsker.inference.Verdict.JointTest;

/** Turns the battery's results into one verdict for each question. */
final class VerdictRules {
  /** Evidence at this level outweighs evidence that is only at the verdicts' own. */
  private static final double STRONG = 0.01;

  private final Map<Hypothesis, JointTest> tests = new EnumMap<>(Hypothesis.class);
  private final Set<SeriesTrait> traits = EnumSet.noneOf(SeriesTrait.class);
  private Optional<Verdict.Root> root = Optional.empty();
  private Optional<Verdict.Break> trendBreak = Optional.empty();

  private VerdictRules() {}

  /** {@code traits} are without a trend for which the tests allowed. */
  static List<Verdict> verdicts(
      List<PendingResult> battery,
      Set<SeriesTrait> traits,
      Optional<Verdict.Root> root,
      Optional<Verdict.Break> trendBreak) {
    VerdictRules rules = new VerdictRules();
    rules.traits.addAll(traits);
    Map<Hypothesis, List<PendingResult>> counted = new EnumMap<>(Hypothesis.class);
    Map<Question, GroupedRemarks> warnings = new EnumMap<>(Question.class);
    for (PendingResult test : battery) {
      TestResult result = test.result();
      Hypothesis hypothesis = BatteryMember.of(result).orElseThrow().hypothesis;
      if (result.significance().isPresent() && !test.has(Caution.FAR_START_SHOWS_SKEWNESS)) {
        counted.computeIfAbsent(hypothesis, unused -> new ArrayList<>()).add(test);
      }
      warnings
          .computeIfAbsent(hypothesis.question(), unused -> new GroupedRemarks())
          .add(result.id(), test.warningsWithout(Caution.OF_THE_SERIES));
    }
    counted.forEach(rules::addCalibrated);
    if (rules.obstacle(Question.UNIT_ROOT).isEmpty()) {
      rules.weigh(root, trendBreak);
    }
    return rules.verdicts(
        question -> warnings.getOrDefault(question, new GroupedRemarks()).lines());
  }

  /** The verdicts that results give by themselves, without their draws or their series. */
  static List<Verdict> verdicts(List<TestResult> results) {
    VerdictRules rules = new VerdictRules();
    Map<Hypothesis, List<TestResult>> counted = new EnumMap<>(Hypothesis.class);
    for (TestResult result : results) {
      BatteryMember.of(result)
          .filter(member -> result.significance().isPresent())
          .ifPresent(
              member ->
                  counted
                      .computeIfAbsent(member.hypothesis, unused -> new ArrayList<>())
                      .add(result));
    }
    counted.forEach((hypothesis, own) -> rules.add(hypothesis, own, JointPValue.bound(own)));
    return rules.verdicts(question -> List.of());
  }

  /**
   * Takes in the interval and the break. The interval's errors are fitted with a free root, which
   * can hide a moving average, so it leaves out 1 only where the tests agree.
   */
  private void weigh(Optional<Verdict.Root> interval, Optional<Verdict.Break> found) {
    double p = pValue(Hypothesis.UNIT_ROOT);
    root =
        interval.map(
            own ->
                new Verdict.Root(
                    p > 1 - Verdict.LEVEL ? own.lower() : Math.min(1, own.lower()),
                    p <= Verdict.LEVEL / 2 ? own.upper() : Math.max(1, own.upper())));
    if (root.filter(own -> own.lower() > 1).isPresent()) {
      traits.add(SeriesTrait.EXPLOSIVE);
    } else {
      trendBreak =
          found.filter(
              own ->
                  traits.contains(SeriesTrait.CLEAR_SHIFT)
                      || (p > Verdict.LEVEL && traits.contains(SeriesTrait.POSSIBLE_SHIFT))
                      || isShown(own, Verdict.LEVEL));
    }
  }

  /** Whether stationarity without the break is rejected, and a unit root too. */
  private boolean isShown(Verdict.Break found, double level) {
    return found.pValue() <= level
        && (found.unitRootPValue() <= level || pValue(Hypothesis.UNIT_ROOT) <= Verdict.LEVEL);
  }

  private void addCalibrated(Hypothesis hypothesis, List<PendingResult> own) {
    List<TestResult> results = own.stream().map(PendingResult::result).toList();
    List<double[]> pValues =
        own.stream()
            .flatMap(test -> test.draws().map(draws -> draws.pValuesWith(test.value())).stream())
            .toList();
    add(
        hypothesis,
        results,
        pValues.isEmpty() ? JointPValue.bound(results) : JointPValue.calibrated(pValues));
  }

  private void add(Hypothesis hypothesis, List<TestResult> results, double pValue) {
    tests.put(
        hypothesis,
        new JointTest(hypothesis, results.stream().map(TestResult::id).toList(), pValue));
  }

  private List<Verdict> verdicts(Function<Question, List<String>> warnings) {
    List<Verdict> verdicts = new ArrayList<>();
    for (Question question : Question.values()) {
      List<JointTest> own =
          tests.values().stream().filter(test -> test.hypothesis().question() == question).toList();
      Optional<Conclusion> obstacle = obstacle(question);
      double p = obstacle.isPresent() ? Double.NaN : decidingPValue(question);
      if (obstacle.isPresent() ? !own.isEmpty() : !Double.isNaN(p)) {
        Conclusion conclusion = obstacle.orElseGet(() -> conclusion(question, p <= Verdict.LEVEL));
        boolean isFirst = question == Question.UNIT_ROOT;
        verdicts.add(
            new Verdict(
                question,
                conclusion,
                p,
                own,
                warnings.apply(question),
                root.filter(unused -> isFirst),
                trendBreak.filter(unused -> isFirst)));
      }
    }
    return verdicts;
  }

  /** An explosive root can be constant or random, and the fitted null allows for it. */
  private Optional<Conclusion> obstacle(Question question) {
    if (traits.contains(SeriesTrait.EXPLOSIVE)) {
      return Optional.of(Conclusion.EXPLOSIVE).filter(unused -> question != Question.CONSTANCY);
    }
    if (traits.contains(SeriesTrait.NEARLY_CANCELLED_ROOT)) {
      return Optional.of(Conclusion.NEARLY_CANCELLED_ROOT);
    }
    if (question == Question.PERSISTENCE && isBreak()) {
      return Optional.of(Conclusion.BREAK);
    }
    return Optional.of(Conclusion.TRENDING).filter(unused -> traits.contains(SeriesTrait.TRENDING));
  }

  /** Persistence is constant under either of two nulls, so a change must reject both. */
  private double decidingPValue(Question question) {
    return switch (question) {
      case UNIT_ROOT -> pValue(Hypothesis.UNIT_ROOT);
      case CONSTANCY -> pValue(Hypothesis.CONSTANT_COEFFICIENT);
      case PERSISTENCE ->
          Math.max(
              pValue(Hypothesis.UNIT_ROOT_THROUGHOUT), pValue(Hypothesis.STATIONARITY_THROUGHOUT));
    };
  }

  private Conclusion conclusion(Question question, boolean rejects) {
    return switch (question) {
      case UNIT_ROOT -> unitRootConclusion(rejects);
      case CONSTANCY ->
          !rejects
              ? Conclusion.NO_RANDOMNESS_SHOWN
              : traits.contains(SeriesTrait.SPIKE)
                  ? Conclusion.OUTLIER
                  : Conclusion.RANDOM_COEFFICIENT;
      case PERSISTENCE -> rejects ? Conclusion.CHANGE : Conclusion.NO_CHANGE_SHOWN;
    };
  }

  /** A break is a second chance to reject a true null, so it needs strong evidence. */
  private boolean isBreak() {
    return trendBreak
        .filter(own -> traits.contains(SeriesTrait.CLEAR_SHIFT) || isShown(own, STRONG))
        .isPresent();
  }

  private Conclusion unitRootConclusion(boolean rejects) {
    if (isBreak()) {
      return Conclusion.BREAK;
    }
    double stationarity = pValue(Hypothesis.STATIONARITY);
    if (!rejects) {
      return stationarity <= Verdict.LEVEL ? Conclusion.UNIT_ROOT : Conclusion.NEITHER_REJECTED;
    }
    return stationarity <= (pValue(Hypothesis.UNIT_ROOT) <= STRONG ? STRONG : Verdict.LEVEL)
        ? Conclusion.BOTH_REJECTED
        : Conclusion.STATIONARY;
  }

  private double pValue(Hypothesis hypothesis) {
    JointTest test = tests.get(hypothesis);
    return test == null ? Double.NaN : test.pValue();
  }
}
