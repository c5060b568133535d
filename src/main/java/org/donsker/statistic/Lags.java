package org.donsker.statistic;

import java.util.List;
import java.util.Optional;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Numbers;
import org.donsker.spec.Option;
import org.donsker.spec.OptionRole;
import org.donsker.spec.Wording;

/**
 * The lagged differences in a regression: a number of them, or the name of a rule that chooses it.
 */
public record Lags(int count, Optional<String> rule) {
  /** The work of a regression grows with the cube of its lags. */
  public static final int MAX_COUNT = 100;

  /** The {@code lags} option, which is 0 by default. */
  public static Option<Lags> option(String... rules) {
    String accepts = "a whole number from 0 to " + MAX_COUNT + ", or " + String.join(" or ", rules);
    return Option.of(
            "lags",
            "the lagged differences in the regression",
            accepts,
            text -> parse(text, List.of(rules), accepts),
            Lags::toString)
        .as(OptionRole.LAGS)
        .orElse(new Lags(0, Optional.empty()));
  }

  private static Lags parse(String text, List<String> rules, String accepts) {
    if (!text.isEmpty() && Character.isLetter(text.charAt(0))) {
      if (!rules.contains(text)) {
        throw Wording.unknown("rule", text, rules);
      }
      return new Lags(0, Optional.of(text));
    }
    double count = Numbers.parse(text);
    if (count != Math.rint(count) || count < 0 || count > MAX_COUNT) {
      throw new BadInputException("must be " + accepts + ", not " + Wording.quote(text));
    }
    return new Lags((int) count, Optional.empty());
  }

  public boolean isChosen() {
    return rule.isPresent();
  }

  @Override
  public String toString() {
    return rule.orElse(Integer.toString(count));
  }

  /** The option that caps a rule's choice. {@code usual} says what holds if it is not given. */
  public static Option<Integer> maximum(String usual) {
    return Option.integer("maximum", "the most lags that a rule may choose", 0, MAX_COUNT)
        .as(OptionRole.FINITE_SAMPLE)
        .optional(usual);
  }

  /** Refuses a cap beside a plain number of lags. */
  public void requireRuleIf(boolean hasMaximum) {
    if (hasMaximum && !isChosen()) {
      throw new BadInputException("maximum needs a rule, such as lags=aic");
    }
  }
}
