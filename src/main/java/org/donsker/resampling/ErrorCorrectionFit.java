package org.donsker.resampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.donsker.statistic.Trend;
import org.donsker.statistic.cointegration.SystemLags;
import org.donsker.statistic.cointegration.SystemModel;

/**
 * The Gaussian estimate of d_t = Pi y_{t-1} + G_1 d_{t-1} + .. + G_p d_{t-p} + terms + e_t, with Pi
 * of a given rank. Each series is in its own power of two.
 *
 * <p>The regressors are numbered: the seasonal dummies, the trend's terms, the levels, and then the
 * differences at each lag. A matrix has a row for each date from {@code lags + 1}.
 */
public final class ErrorCorrectionFit {
  final SystemModel model;
  final double[] units;
  final double[][] y;

  /** For each series, from the date {@code lags + 1}, and centred. */
  final double[][] residuals;

  private final int firstLevel;

  /** The regressors that enter only through the relations: the restricted term and the levels. */
  private final int[] restricted;

  /** For each relation, the weight of each of those. */
  private final double[][] relations;

  /** For each equation, that of each regressor. */
  private final double[][] coefficients;

  public ErrorCorrectionFit(List<double[]> series, SystemModel model) {
    this.model = model;
    units = series.stream().mapToDouble(ScaledSeries::unit).toArray();
    y = series.stream().map(ScaledSeries::values).toArray(double[][]::new);
    firstLevel = model.season() - 1 + model.trend().all.count();
    int firstRestricted = model.season() - 1 + model.trend().unrestricted.count();
    int width = firstLevel + (model.lags() + 1) * y.length;
    restricted = IntStream.range(firstRestricted, firstLevel + y.length).toArray();
    int[] free =
        IntStream.range(0, width)
            .filter(j -> j < firstRestricted || j >= firstLevel + y.length)
            .toArray();
    double[][] x = regressors(free);
    double[][] d = new double[y.length][];
    Arrays.setAll(d, i -> column(t -> difference(t, i)));
    relations = model.rank() == 0 ? new double[0][] : relations(x, d);
    // Given the relations, each equation is a regression on them and the free regressors.
    double[][] design = Arrays.copyOf(x, free.length + model.rank());
    for (int r = 0; r < model.rank(); r++) {
      design[free.length + r] = matrix(regressors(restricted)).operate(relations[r]);
    }
    coefficients = new double[y.length][width];
    residuals = d;
    if (design.length > 0) {
      DecompositionSolver solver = new QRDecomposition(matrix(design)).getSolver();
      for (int i = 0; i < y.length; i++) {
        double[] b = solver.solve(new ArrayRealVector(d[i], false)).toArray();
        for (int j = 0; j < design.length; j++) {
          subtract(residuals[i], b[j], design[j]);
          if (j < free.length) {
            coefficients[i][free[j]] = b[j];
          } else {
            for (int k = 0; k < restricted.length; k++) {
              coefficients[i][restricted[k]] += b[j] * relations[j - free.length][k];
            }
          }
        }
      }
    }
    for (double[] e : residuals) {
      double mean = StatUtils.mean(e);
      Arrays.setAll(e, t -> e[t] - mean);
    }
  }

  /** The canonical directions of the levels, once the free regressors x are out of them and d. */
  private double[][] relations(double[][] x, double[][] d) {
    UnaryOperator<RealMatrix> cleared =
        m -> x.length == 0 ? m : m.subtract(matrix(x).multiply(solve(matrix(x), m)));
    RealMatrix levels = cleared.apply(matrix(regressors(restricted)));
    RealMatrix basis = new SingularValueDecomposition(levels).getU();
    RealMatrix correlations =
        new SingularValueDecomposition(cleared.apply(matrix(d))).getUT().multiply(basis);
    RealMatrix all =
        solve(levels, basis.multiply(new SingularValueDecomposition(correlations).getV()));
    return Arrays.copyOf(all.transpose().getData(), model.rank());
  }

  /**
   * The model with the lags that are given, or that the rule chooses at the rank {@code ofRule}.
   */
  static SystemModel withLags(
      List<double[]> series, SystemModel model, SystemLags lags, int ofRule) {
    int n = series.get(0).length;
    int most = lags.most(n, series.size());
    if (!lags.lags().isChosen()) {
      return model.withLags(most);
    }
    double penalty = lags.penalty(n - 1 - most, series.size());
    double[] criteria = new double[most + 1];
    Arrays.setAll(
        criteria,
        count -> {
          List<double[]> sameRows =
              series.stream().map(x -> Arrays.copyOfRange(x, most - count, n)).toList();
          return new ErrorCorrectionFit(sameRows, model.withRank(ofRule).withLags(count))
                  .logDeterminant()
              + count * penalty;
        });
    return model.withLags(MatrixUtils.createRealVector(criteria).getMinIndex());
  }

  /** That of the residuals' moments, in the units of the series. */
  private double logDeterminant() {
    double[] sizes = new SingularValueDecomposition(matrix(residuals)).getSingularValues();
    return 2
        * DoubleStream.concat(Arrays.stream(sizes), Arrays.stream(units))
            .map(StrictMath::log)
            .sum();
  }

  /**
   * For each of the first {@code rank} series, what the relations make it in the long run: the
   * weight of the restricted term, if there is one, and then of each of the other series. Time
   * counts from 1.
   */
  public double[][] longRun() {
    int terms = restricted.length - y.length;
    RealMatrix all = new Array2DRowRealMatrix(relations);
    for (int k = 0; k < restricted.length; k++) {
      double unit =
          k >= terms ? units[k - terms] : model.trend().all == Trend.LINEAR ? y[0].length : 1;
      all.setColumnVector(k, all.getColumnVector(k).mapDivide(unit));
    }
    int[] rows = IntStream.range(0, model.rank()).toArray();
    int[] explained = IntStream.range(terms, terms + model.rank()).toArray();
    int[] others =
        IntStream.range(0, restricted.length)
            .filter(k -> k < terms || k >= terms + model.rank())
            .toArray();
    return solve(all.getSubMatrix(rows, explained), all.getSubMatrix(rows, others))
        .scalarMultiply(-1)
        .getData();
  }

  /** What the terms add to series i at date t. */
  double terms(int i, int t) {
    double sum = 0;
    for (int j = 0; j < firstLevel; j++) {
      sum += coefficients[i][j] * regressor(j).applyAsDouble(t);
    }
    return sum;
  }

  /** The weights by lag, then by the series that they give, then by the one that they multiply. */
  double[] weights() {
    int count = y.length;
    double[] weights = new double[count * count * (model.lags() + 1)];
    Arrays.setAll(weights, j -> weight(j / count % count, j % count, 1 + j / count / count));
    return weights;
  }

  /**
   * The weight in y_t of series i that series j has at this lag, from 1 to one more than the
   * model's lags.
   */
  double weight(int i, int j, int lag) {
    int place = firstLevel + j + (lag - 1) * y.length;
    double own = lag <= model.lags() ? coefficients[i][place + y.length] : 0;
    return lag == 1
        ? own + coefficients[i][place] + (i == j ? 1 : 0)
        : own - coefficients[i][place];
  }

  private double[][] regressors(int[] chosen) {
    return Arrays.stream(chosen).mapToObj(j -> column(regressor(j))).toArray(double[][]::new);
  }

  private IntToDoubleFunction regressor(int number) {
    if (number < model.season() - 1) {
      return t -> model.dummy(number, t);
    }
    if (number < firstLevel) {
      return number == model.season() - 1 ? t -> 1 : t -> (double) t / y[0].length;
    }
    int lag = (number - firstLevel) / y.length;
    int i = (number - firstLevel) % y.length;
    return lag == 0 ? t -> y[i][t - 1] : t -> difference(t - lag, i);
  }

  private double difference(int t, int i) {
    return y[i][t] - y[i][t - 1];
  }

  private double[] column(IntToDoubleFunction atDate) {
    double[] column = new double[y[0].length - model.lags() - 1];
    Arrays.setAll(column, row -> atDate.applyAsDouble(row + model.lags() + 1));
    return column;
  }

  private static void subtract(double[] from, double weight, double[] column) {
    for (int t = 0; t < from.length; t++) {
      from[t] -= weight * column[t];
    }
  }

  static RealMatrix matrix(double[][] columns) {
    return new Array2DRowRealMatrix(columns, false).transpose();
  }

  private static RealMatrix solve(RealMatrix regressors, RealMatrix targets) {
    return new QRDecomposition(regressors).getSolver().solve(targets);
  }
}
