package org.donsker.inference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.donsker.inference.Verdict.Conclusion;
import org.donsker.inference.Verdict.Hypothesis;
import org.donsker.inference.Verdict.JointTest;
import org.donsker.spec.Numbers;

/**
 * Words a verdict: the answer, and then the evidence. A null that stands is never called true, and
 * evidence that seems to speak against the answer is given with the reason why it does not.
 */
final class VerdictWording {
  /** A p-value of a unit root from which it is worth saying where it points. */
  private static final double HIGH_P = 0.9;

  private final Verdict verdict;
  private final IntFunction<String> date;
  private final List<String> sentences = new ArrayList<>();

  private VerdictWording(Verdict verdict, IntFunction<String> date) {
    this.verdict = verdict;
    this.date = date;
  }

  /** {@code change} is the index at which a change in persistence would be dated. */
  static String of(Verdict verdict, Optional<Integer> change, IntFunction<String> date) {
    VerdictWording wording = new VerdictWording(verdict, date);
    wording.sentences.add(wording.answer());
    verdict.root().map(wording::root).ifPresent(wording.sentences::add);
    if (!Double.isNaN(verdict.pValue())) {
      switch (verdict.question()) {
        case UNIT_ROOT -> wording.addUnitRootEvidence();
        case CONSTANCY -> wording.addConstancyEvidence();
        case PERSISTENCE -> wording.addPersistenceEvidence(change);
      }
    }
    return String.join(" ", wording.sentences);
  }

  /** The first question explains an obstacle, and the others only name it. */
  private String answer() {
    boolean explains = verdict.question() == Battery.Question.UNIT_ROOT;
    return switch (verdict.conclusion()) {
      case STATIONARY ->
          reachesOne()
              ? "The series looks stationary, but only just."
              : "The series looks stationary.";
      case UNIT_ROOT -> "The series fits a unit root" + otherExplanation();
      case NEITHER_REJECTED ->
          (startsAtOne()
                  ? "The series fits a unit root or an explosion"
                  : "The series fits both a unit root and stationarity")
              + otherExplanation();
      case BOTH_REJECTED ->
          "Neither a unit root nor stationarity fits, which can mean several breaks, a wrong trend or long memory.";
      case BREAK ->
          explains
              ? "The series looks stationary but for a break after %s."
                  .formatted(date.apply(verdict.trendBreak().orElseThrow().index()))
              : "There is no verdict, because the break would pass for such a change.";
      case RANDOM_COEFFICIENT ->
          "The coefficient looks random, though a variance that grows with the level would look the same.";
      case NO_RANDOMNESS_SHOWN -> "No randomness in the coefficient is shown.";
      case OUTLIER ->
          "There is no verdict, because a value lies far from both its neighbours, and that can pass for a random coefficient.";
      case CHANGE ->
          "Persistence seems to have changed, though a shift in the mean or trend can look the same.";
      case NO_CHANGE_SHOWN -> "No change in persistence is shown.";
      case EXPLOSIVE ->
          explains
              ? "The series looks explosive, which is why the tests of a unit root have high p-values. If it grows at a steady rate, use --log and --trend linear. To test for explosive episodes and date them, use -s gsadf."
              : "There is no verdict, because the series looks explosive.";
      case TRENDING ->
          explains
              ? "The series has a trend, for which these tests did not allow. Run them again with --trend linear. If it may be a shift in the level, use -s zivot-andrews."
              : "There is no verdict without --trend linear.";
      case NEARLY_CANCELLED_ROOT ->
          explains
              ? "There is no verdict. The differences look like a strongly negative moving average, as those of a random walk plus much noise do. It nearly cancels a unit root, and every method then rejects a true null too often."
              : "There is no verdict, because of the moving average.";
    };
  }

  private String otherExplanation() {
    return verdict
        .trendBreak()
        .map(
            found ->
                ", but a break after %s would explain it as well."
                    .formatted(date.apply(found.index())))
        .orElse(".");
  }

  private boolean reachesOne() {
    return verdict.root().filter(root -> root.upper() >= 1).isPresent();
  }

  private boolean startsAtOne() {
    return verdict.root().filter(root -> root.lower() >= 1).isPresent();
  }

  /** The ends are rounded outwards, to as many places as tell them apart and from 1. */
  private String root(Verdict.Root root) {
    double detail = (root.upper() - root.lower()) / 5;
    detail = root.upper() < 1 ? Math.min(detail, 1 - root.upper()) : detail;
    detail = root.lower() > 1 ? Math.min(detail, root.lower() - 1) : detail;
    int places = (int) Math.min(8, Math.max(2, Math.ceil(-StrictMath.log10(detail))));
    return "%s largest root is between %s and %s, with 95%% confidence%s."
        .formatted(
            verdict.conclusion() == Conclusion.BREAK ? "If the break is ignored, the" : "The",
            BigDecimal.valueOf(root.lower()).setScale(places, RoundingMode.FLOOR),
            BigDecimal.valueOf(root.upper()).setScale(places, RoundingMode.CEILING),
            verdict.pValue() <= Verdict.LEVEL && reachesOne()
                ? "; that is stricter than the tests, which are one-sided"
                : "");
  }

  private void addUnitRootEvidence() {
    if (verdict.conclusion() == Conclusion.BREAK) {
      addBreakEvidence(verdict.trendBreak().orElseThrow());
      return;
    }
    for (JointTest test : verdict.tests()) {
      sentences.add(
          test.hypothesis() == Hypothesis.STATIONARITY ? ofStationarity(test) : outcome(test));
    }
    if (verdict.pValue() >= HIGH_P) {
      sentences.add("A p-value so high leans towards an explosion; to test for one, use -s gsadf.");
    }
    verdict
        .trendBreak()
        .ifPresent(
            found -> {
              if (verdict.pValue() <= Verdict.LEVEL) {
                sentences.add(
                    "There is some sign of a break after %s %s."
                        .formatted(
                            date.apply(found.index()),
                            source(found.pValue(), BreakTests.OF_BREAK)));
              } else {
                sentences.add(againstUnitRoot(found, "better"));
              }
            });
  }

  private String ofStationarity(JointTest test) {
    if (verdict.conclusion() == Conclusion.STATIONARY && test.rejects()) {
      return "The evidence against stationarity is weaker than that %s.".formatted(source(test));
    }
    return startsAtOne() && !test.rejects()
        ? "The interval rules out stationarity, though its own test is too weak to do so %s."
            .formatted(source(test))
        : outcome(test);
  }

  private void addBreakEvidence(Verdict.Break found) {
    if (found.pValue() <= Verdict.LEVEL) {
      sentences.add(
          "Stationarity with no break is rejected %s."
              .formatted(source(found.pValue(), BreakTests.OF_BREAK)));
    }
    sentences.add(
        verdict.pValue() <= Verdict.LEVEL
            ? outcome(verdict.test(Hypothesis.UNIT_ROOT).orElseThrow())
            : againstUnitRoot(found, "far better"));
  }

  private static String againstUnitRoot(Verdict.Break found, String fit) {
    return found.unitRootPValue() <= Verdict.LEVEL
        ? "Once a break is allowed for, a unit root is rejected %s."
            .formatted(source(found.unitRootPValue(), BreakTests.OF_UNIT_ROOT))
        : "A stationary series whose level shifts fits %s than a unit root does.".formatted(fit);
  }

  private void addConstancyEvidence() {
    verdict
        .test(Hypothesis.CONSTANT_COEFFICIENT)
        .map(VerdictWording::outcome)
        .ifPresent(sentences::add);
    verdict
        .test(Hypothesis.CONSTANT_UNIT_ROOT)
        .filter(test -> test.rejects() && verdict.conclusion() == Conclusion.NO_RANDOMNESS_SHOWN)
        .ifPresent(
            test ->
                sentences.add(
                    "A constant root other than one is enough to explain the small p-value of the last test %s."
                        .formatted(source(test))));
  }

  private void addPersistenceEvidence(Optional<Integer> change) {
    JointTest walk = verdict.test(Hypothesis.UNIT_ROOT_THROUGHOUT).orElseThrow();
    JointTest level = verdict.test(Hypothesis.STATIONARITY_THROUGHOUT).orElseThrow();
    if (walk.rejects() == level.rejects()) {
      sentences.addAll(List.of(outcome(walk), outcome(level)));
    } else {
      sentences.add(
          walk.rejects()
              ? "The series may be stationary throughout %s, which is enough to explain the tests against a unit root %s."
                  .formatted(source(level), source(walk))
              : "The series may have a unit root throughout %s, which is enough to explain the test against stationarity %s."
                  .formatted(source(walk), source(level)));
    }
    if (verdict.conclusion() == Conclusion.CHANGE) {
      change.ifPresent(
          index ->
              sentences.add(
                  "If there was one change, it is dated just after " + date.apply(index) + "."));
      sentences.add("To allow for such a shift, use -s zivot-andrews; for a bubble, use -s gsadf.");
    }
  }

  private static String outcome(JointTest test) {
    String subject =
        switch (test.hypothesis()) {
          case UNIT_ROOT -> "A unit root";
          case STATIONARITY -> "Stationarity";
          case CONSTANT_COEFFICIENT -> "A constant coefficient";
          case CONSTANT_UNIT_ROOT -> "A constant unit root";
          case UNIT_ROOT_THROUGHOUT -> "A unit root throughout";
          case STATIONARITY_THROUGHOUT -> "Stationarity throughout";
        };
    return "%s is %s %s."
        .formatted(subject, test.rejects() ? "rejected" : "not rejected", source(test));
  }

  private static String source(JointTest test) {
    return source(test.pValue(), String.join(", ", test.statistics()));
  }

  private static String source(double pValue, String statistics) {
    // Rounding up never takes a p-value that does not reject to one that would.
    BigDecimal p = BigDecimal.valueOf(pValue).round(new MathContext(2, RoundingMode.UP));
    return "(%sp = %s from %s)"
        .formatted(
            statistics.contains(",") ? "joint " : "", Numbers.format(p.doubleValue()), statistics);
  }
}
