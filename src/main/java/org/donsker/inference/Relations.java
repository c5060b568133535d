package org.donsker.inference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.donsker.data.Series;
import org.donsker.resampling.ErrorCorrectionFit;
import org.donsker.spec.Numbers;
import org.donsker.statistic.Trend;
import org.donsker.statistic.cointegration.SystemModel;

/** Linear relations among series that share their dates, as equations. Time t counts from 1. */
record Relations(List<Series> series) {
  /** What rounding to the last digits leaves of a series' spread, with room to spare. */
  private static final double EXACT = 1e-7;

  /** The least-squares fit of the first series on the terms and the others. */
  String ofRegression(Trend trend) {
    return equation(0, new Fit(0, 1, series.size(), trend));
  }

  /** Johansen's estimates, each solved for one of the first series. */
  List<String> ofSystem(SystemModel model) {
    double[][] weights =
        new ErrorCorrectionFit(series.stream().map(Series::values).toList(), model).longRun();
    List<String> names = new ArrayList<>(names(model.rank(), series.size()));
    if (weights[0].length > names.size()) {
      names.add(0, model.trend().all == Trend.LINEAR ? "t" : "");
    }
    return IntStream.range(0, model.rank()).mapToObj(i -> equation(i, names, weights[i])).toList();
  }

  /** The first series that those before it give exactly, in words. */
  Optional<String> exact() {
    for (int i = 1; i < series.size() && i + 2 < series.get(0).values().length; i++) {
      Fit fit = new Fit(i, 0, i, Trend.LINEAR);
      if (fit.unexplained < EXACT) {
        return Optional.of(
            "%s is a combination of other series (%s), so leave one of them out"
                .formatted(series.get(i).name(), equation(i, fit)));
      }
    }
    return Optional.empty();
  }

  /** The regression of one series on the terms and the series {@code from} up to {@code to}. */
  private final class Fit {
    final List<String> names = new ArrayList<>();
    final double[] weights;

    /** The size of the residuals, beside that of the series about its mean. */
    final double unexplained;

    Fit(int target, int from, int to, Trend trend) {
      double[] y = series.get(target).values();
      List<double[]> columns = new ArrayList<>();
      for (int power = 0; power < trend.count(); power++) {
        boolean isTime = power == 1;
        columns.add(IntStream.rangeClosed(1, y.length).mapToDouble(t -> isTime ? t : 1).toArray());
        names.add(isTime ? "t" : "");
      }
      series.subList(from, to).forEach(x -> columns.add(x.values()));
      names.addAll(names(from, to));
      double[] sizes = columns.stream().mapToDouble(MathArrays::safeNorm).toArray();
      RealMatrix x =
          new Array2DRowRealMatrix(
                  IntStream.range(0, sizes.length)
                      .mapToObj(j -> MathArrays.scale(1 / sizes[j], columns.get(j)))
                      .toArray(double[][]::new))
              .transpose();
      double[] scaled =
          new SingularValueDecomposition(x).getSolver().solve(new ArrayRealVector(y)).toArray();
      double spread = Math.sqrt(StatUtils.variance(y) * y.length);
      unexplained = MathArrays.distance(y, x.operate(scaled)) / spread;
      weights = new double[sizes.length];
      Arrays.setAll(weights, j -> Math.abs(scaled[j]) < EXACT * spread ? 0 : scaled[j] / sizes[j]);
    }
  }

  private List<String> names(int from, int to) {
    return series.subList(from, to).stream().map(Series::name).toList();
  }

  private String equation(int target, Fit fit) {
    return equation(target, fit.names, fit.weights);
  }

  /** The constant has the empty name. */
  private String equation(int target, List<String> names, double[] weights) {
    StringBuilder sum = new StringBuilder();
    for (int j = 0; j < weights.length; j++) {
      if (weights[j] != 0) {
        String size =
            Numbers.format(
                new BigDecimal(Math.abs(weights[j])).round(new MathContext(5)).doubleValue());
        sum.append(sum.isEmpty() ? (weights[j] < 0 ? "-" : "") : weights[j] < 0 ? " - " : " + ")
            .append(
                size.equals("1") && !names.get(j).isEmpty()
                    ? names.get(j)
                    : (size + " " + names.get(j)).strip());
      }
    }
    return series.get(target).name() + " = " + (sum.isEmpty() ? "0" : sum);
  }
}
