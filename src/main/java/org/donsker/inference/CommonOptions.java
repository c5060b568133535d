package org.donsker.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Option;
import org.donsker.spec.Wording;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.Lags;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Trend;

/** The trend and lags that are asked of all statistics at once. */
record CommonOptions(Optional<Trend> trend, Optional<String> lags) {
  private static final List<String> RULES = List.of("aic", "bic", "maic", "auto");

  CommonOptions {
    lags.filter(text -> !RULES.contains(text))
        .filter(text -> !text.matches("\\d{1,3}") || Integer.parseInt(text) > Lags.MAX_COUNT)
        .ifPresent(
            text -> {
              throw new BadInputException(
                  "lags must be a whole number from 0 to %s, or aic, bic, maic or auto, not %s"
                      .formatted(Lags.MAX_COUNT, Wording.quote(text)));
            });
  }

  /** The statistic with each option that it can take and was not given by name. */
  StatisticSpec applyTo(StatisticSpec statistic) {
    StatisticSpec result = statistic;
    if (trend.isPresent()) {
      result = orElse(result, "trend", Wording.word(trend.get()));
    }
    if (lags.isPresent()) {
      result = orElse(result, "lags", lags.get());
      // A regression with one rule of its own calls it auto. A bandwidth's is another kind of rule.
      boolean hasOwnRule =
          option(statistic, "lags")
              .flatMap(statistic.settings()::find)
              .filter(Lags.class::isInstance)
              .isPresent();
      result = RULES.contains(lags.get()) && hasOwnRule ? orElse(result, "lags", "auto") : result;
    }
    return result;
  }

  /**
   * The terms to fit to a statistic's null. One that was told to ignore a trend is tested without
   * it.
   */
  Trend trendOfNull(StatisticSpec statistic) {
    Trend said = trend.orElse(Trend.CONSTANT);
    boolean declines =
        option(statistic, "trend").isPresent() && statistic.invariance() != Invariance.TREND;
    return said == Trend.LINEAR && declines ? Trend.CONSTANT : said;
  }

  /** What the statistic could not take of these options, once they were applied to it. */
  List<String> unusedBy(StatisticSpec applied) {
    List<String> notes = new ArrayList<>();
    if (trend.isPresent() && !isGiven(applied, "trend")) {
      notes.add("has no option for this --trend");
    }
    if (lags.isPresent() && !isGiven(applied, "lags")) {
      notes.add("cannot take --lags " + lags.get() + ", and keeps its default");
    }
    return notes;
  }

  /** The statistic with this option, unless it has one already or cannot take this value. */
  static StatisticSpec orElse(StatisticSpec statistic, String name, String value) {
    return isGiven(statistic, name) ? statistic : with(statistic, name, value).orElse(statistic);
  }

  /** The statistic with lags=0, if it can take that and is then another. */
  static Optional<StatisticSpec> withoutLags(StatisticSpec statistic) {
    return with(statistic, "lags", "0").filter(plain -> !plain.equals(statistic));
  }

  private static Optional<StatisticSpec> with(StatisticSpec statistic, String name, String value) {
    try {
      return option(statistic, name).map(offered -> statistic.with(name, value));
    } catch (BadInputException notOffered) {
      return Optional.empty();
    }
  }

  private static boolean isGiven(StatisticSpec statistic, String name) {
    return option(statistic, name).filter(statistic.settings()::isGiven).isPresent();
  }

  private static Optional<Option<?>> option(StatisticSpec statistic, String name) {
    return statistic.statistic().options().stream().filter(o -> o.name().equals(name)).findAny();
  }
}
