package org.donsker.formula;

import org.donsker.formula.value.Operand;
import org.donsker.formula.value.Pointwise;
import org.donsker.formula.value.Totals;
import org.donsker.formula.value.Unknown;
import org.donsker.formula.value.Value;
import org.donsker.spec.Numbers;

/** A call of a {@link SeriesFunction} in a statistic. */
record SeriesCall(StatisticChecker checker, Term call) {
  Operand value(SeriesFunction function) {
    Compilation run = checker.run;
    run.readsIncrements |= function == SeriesFunction.DIFF;
    return switch (function) {
      case DIFF -> {
        Operand x = operand(0);
        yield checker.apply(call, Pointwise.MINUS, x, x.lag(1));
      }
      case CUMSUM -> charged(sampled(0).cumulativeSum(), 5);
      case REV -> charged(sampled(0).reversed(), 1);
      case BETWEEN -> between(operand(0), 1);
      case DATES -> between(checker.dates.with(checker.dates.value().minus(checker.origin)), 0);
      case SORT -> charged(sampled(0).sorted(), 5);
      case RANK -> ranks();
      case FRACDIFF -> fractionalDifference(checker, call, sampled(0));
      case SUM -> {
        Operand x = sampled(0);
        Operand sum = total(x, Totals.SUM);
        if (call.arg(0).isCall("^") && call.arg(0).arg(1).name().equals("2")) {
          run.rows.note(sum.value(), x, false);
        }
        yield sum;
      }
      case MEAN -> mean(sampled(0));
      case MIN -> extreme(Totals.MINIMUM);
      case MAX -> extreme(Totals.MAXIMUM);
      case LENGTH -> Operand.of(sampled(0).length());
      case VAR, SD -> {
        Operand x = sampled(0);
        Operand variance = covariance(x, x);
        yield function == SeriesFunction.VAR
            ? variance
            : checker.apply(call, Pointwise.SQRT, variance);
      }
      case COV, COR -> {
        Operand z = sampled(1);
        Operand x = sampled(0).within(z);
        yield function == SeriesFunction.COV
            ? covariance(x, z.within(x))
            : correlation(x, z.within(x));
      }
      case MEDIAN -> charged(Operand.of(sampled(0).quantile(checker.pool.constant(0.5))), 10);
      case QUANTILE -> charged(Operand.of(sampled(0).quantile(probability())), 10);
      case UNLESS_ROUNDING -> unlessRounding(checker.evaluate(call.arg(0)), sampled(1));
      case LRV -> longRunVariance(sampled(0));
      case TSTAT, COEF, SSR, RESID, FSTAT, FITTED ->
          new Regression(checker, call, function).value();
      case LAGS, INTEGRAL, ITO ->
          throw checker.source.error(
              call.head(), call.name() + " belongs in a limit; a value adds up with sum or mean");
    };
  }

  static Operand fractionalDifference(Checker checker, Term call, Operand x) {
    checker.spend(call, 10);
    checker.run.heavy = checker.origin(call);
    Operand result =
        x.fractionalDifference(checker.number(call.arg(1), "the order of a difference"));
    return result.with(result.value().from(checker.origin(call)));
  }

  private Operand operand(int place) {
    return checker.series(call.arg(place), "the argument of " + call.name());
  }

  private Operand sampled(int place) {
    return checker.sampled(operand(place));
  }

  private Operand charged(Operand result, int cost) {
    checker.spend(call, result.value().isFolded() ? 0 : cost);
    return result;
  }

  /** {@code residuals} are a series, or the sum of its squares. */
  private Operand unlessRounding(Operand residuals, Operand y) {
    if (!residuals.isSeries()) {
      return Operand.of(residuals.unlessRoundingOf(y));
    }
    Value squares =
        total(
                checker.sampled(checker.apply(call, Pointwise.TIMES, residuals, residuals)),
                Totals.SUM)
            .unlessRoundingOf(y);
    return checker.apply(call, Pointwise.PLUS, residuals, Operand.of(squares.minus(squares)));
  }

  private Operand ranks() {
    checker.run.comparesData = true;
    return charged(sampled(0).ranks(), 10);
  }

  Operand total(Operand x, Totals kind) {
    return charged(Operand.of(x.total(kind)), 5);
  }

  private Operand extreme(Totals kind) {
    Operand x = sampled(0);
    checker.run.hasRootTerm |= !x.value().isKnown;
    return total(x, kind);
  }

  private Operand mean(Operand x) {
    return checker.apply(call, Pointwise.DIVIDE, total(x, Totals.SUM), Operand.of(x.length()));
  }

  private Operand covariance(Operand x, Operand z) {
    if (x.value().length() < 2) {
      throw checker.tooShort(call, "a variance needs two values");
    }
    Operand centred = checker.apply(call, Pointwise.MINUS, x, mean(x));
    Operand other = x.equals(z) ? centred : checker.apply(call, Pointwise.MINUS, z, mean(z));
    Operand products = total(checker.apply(call, Pointwise.TIMES, centred, other), Totals.SUM);
    return checker.apply(
        call, Pointwise.DIVIDE, products, Operand.of(x.length().plus(-1).apply(Pointwise.MAX, 0)));
  }

  private Operand correlation(Operand x, Operand z) {
    Operand first = checker.apply(call, Pointwise.SQRT, covariance(x, x));
    Operand second = checker.apply(call, Pointwise.SQRT, covariance(z, z));
    return checker.apply(
        call,
        Pointwise.DIVIDE,
        covariance(x, z),
        checker.apply(call, Pointwise.TIMES, first, second));
  }

  private Value probability() {
    Value p = checker.number(call.arg(1), "a probability");
    if (p.isConstant() && !(p.number() >= 0 && p.number() <= 1)) {
      throw checker.source.error(
          call.arg(1), "a probability must be from 0 to 1, not " + Numbers.format(p.number()));
    }
    return p;
  }

  /** The dates t with {@code a <= t/n <= b}, where a is the argument at this place. */
  private Operand between(Operand x, int place) {
    checker.run.choosesRows = true;
    Value from = checker.fraction(call.arg(place));
    Value to = checker.fraction(call.arg(place + 1));
    if (from.isConstant() && to.isConstant() && from.number() > to.number()) {
      throw checker.source.error(
          call,
          "the fractions %s and %s are in the wrong order"
              .formatted(Numbers.format(from.number()), Numbers.format(to.number())));
    }
    return x.within(
        from.times(checker.length).apply(Pointwise.CEILING).plus(checker.origin),
        to.times(checker.length).apply(Pointwise.FLOOR).plus(checker.origin));
  }

  private Operand longRunVariance(Operand x) {
    Value count = checker.wholeValue(call.arg(1), "the number of lags");
    if (!count.isConstant() && Unknown.behind(count).isEmpty()) {
      checker.run.lags = count.indices.isEmpty() ? count : checker.run.lags;
      return charged(Operand.of(x.longRunVariance(count)), 30);
    }
    int lags = checker.count(call.arg(1));
    if (lags >= x.value().length()) {
      throw checker.tooShort(
          call, "%d lags need more than %d values".formatted(lags, x.value().length()));
    }
    return charged(Operand.of(x.longRunVariance(checker.pool.constant(lags))), 20);
  }
}
