package org.donsker.statistic.cointegration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.donsker.lanes.Elementary;
import org.donsker.lanes.Expr;
import org.donsker.statistic.ColumnMoments;
import org.donsker.statistic.ExactMoments;
import org.donsker.statistic.LdlFactor;

/**
 * The regression of some differences on as many levels and the restricted term, with the lagged
 * differences and the unrestricted terms regressed out of both.
 */
final class ReducedRankRegression {
  private final ColumnMoments moments;
  private final LdlFactor factor;
  private final int series;
  private final int lags;

  // The columns: the unrestricted terms, each series' lags, the restricted term and the levels, and
  // the differences.
  private final int firstLag;
  private final int firstLevel;
  private final int firstTarget;
  private final int end;

  /** Each level is dated as the difference that it explains. */
  ReducedRankRegression(List<Expr> differences, List<Expr> levels, SystemModel model) {
    Expr like = differences.get(0);
    series = differences.size();
    lags = model.lags();
    List<Expr> terms = model.trend().all.terms(levels.get(0));
    int unrestricted = model.trend().unrestricted.count();
    List<Expr> columns = new ArrayList<>(terms.subList(0, unrestricted));
    IntStream.range(0, model.season() - 1)
        .forEach(
            j ->
                columns.add(like.graph().table(like.first(), like.last(), t -> model.dummy(j, t))));
    firstLag = columns.size();
    differences.forEach(d -> IntStream.rangeClosed(1, lags).forEach(j -> columns.add(d.lag(j))));
    firstLevel = columns.size();
    columns.addAll(terms.subList(unrestricted, terms.size()));
    columns.addAll(levels);
    firstTarget = columns.size();
    columns.addAll(differences);
    end = columns.size();
    moments = new ColumnMoments(columns, like.first() + lags, like.last());
    factor = moments.exact().factorise(end);
  }

  private ReducedRankRegression(ReducedRankRegression longest, Expr kept) {
    series = longest.series;
    lags = longest.lags;
    firstLag = longest.firstLag;
    firstLevel = longest.firstLevel;
    firstTarget = longest.firstTarget;
    end = longest.end;
    moments = longest.moments.withEarlyRows(kept.negated().plus(lags), lags);
    factor =
        new ExactMoments(
                moments::of,
                moments.exact().scale(),
                i ->
                    i >= firstLag && i < firstLevel
                        ? Optional.of(kept.isBelow(1 + (i - firstLag) % lags))
                        : Optional.empty())
            .factorise(end);
  }

  /** The regression on only the first lags, and on all the rows that those allow. */
  ReducedRankRegression keeping(Expr kept) {
    return new ReducedRankRegression(this, kept);
  }

  /**
   * The lags that minimise the logarithm of the determinant of the residuals' moments, plus this
   * penalty for each. With the columns in the order of their lags, one factorisation serves all.
   */
  Expr chosenLags(double penalty) {
    List<Integer> order = new ArrayList<>();
    IntStream.range(0, firstTarget)
        .filter(i -> i < firstLag || i >= firstLevel)
        .forEach(order::add);
    int always = order.size();
    IntStream.range(0, lags * series)
        .forEach(i -> order.add(firstLag + i % series * lags + i / series));
    IntStream.range(firstTarget, end).forEach(order::add);
    LdlFactor nested = moments.exact().select(order).factorise(end);
    List<Expr> criteria = new ArrayList<>();
    for (int count = always; count <= firstTarget; count += series) {
      int regressors = count;
      LdlFactor rest =
          new LdlFactor(
              series,
              (i, j) -> nested.partialMoment(firstTarget + i, firstTarget + j, regressors),
              (column, pivot) -> pivot);
      criteria.add(
          IntStream.range(0, series)
              .mapToObj(i -> Elementary.log(rest.pivot(i)))
              .reduce(Expr::plus)
              .orElseThrow()
              .plus(penalty * criteria.size()));
    }
    Expr best = criteria.get(0);
    Expr chosen = best.graph().constant(0);
    for (int count = 1; count <= lags; count++) {
      chosen = criteria.get(count).isBelow(best).choose(count, chosen);
      best = best.min(criteria.get(count));
    }
    return chosen.definedIf(best.isEqualTo(best));
  }

  /** What the fit leaves of the sum of squares of a difference, given the earlier ones. */
  Expr unexplained(int place) {
    return factor.pivot(firstTarget + place);
  }

  /**
   * The explained sums of products over the unexplained ones. For each squared canonical
   * correlation l there is an eigenvalue l / (1 - l).
   */
  GramSpectrum explainedOverUnexplained() {
    return spectrum(
        loadings -> {
          List<Expr> z = factor.solveLower(firstTarget, end, loadings);
          return IntStream.range(0, z.size())
              .mapToObj(i -> z.get(i).dividedBy(unexplained(i).sqrt()))
              .toList();
        });
  }

  /** The explained sums of products. */
  GramSpectrum explained() {
    return spectrum(UnaryOperator.identity());
  }

  private GramSpectrum spectrum(UnaryOperator<List<Expr>> standardise) {
    return new GramSpectrum(
        IntStream.range(firstLevel, firstTarget)
            .mapToObj(this::loadings)
            .map(standardise)
            .toList());
  }

  /** Up to sign, each difference's product with what is new in a level, scaled to length 1. */
  private List<Expr> loadings(int level) {
    Expr length = factor.pivot(level).sqrt();
    return IntStream.range(firstTarget, end)
        .mapToObj(i -> factor.minusLower(i, level).times(length))
        .toList();
  }
}
