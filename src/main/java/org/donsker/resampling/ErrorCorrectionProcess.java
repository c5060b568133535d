package org.donsker.resampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Gathers;
import org.donsker.lanes.Graph;
import org.donsker.lanes.SharedLoops;
import org.donsker.process.DataProcess;
import org.donsker.process.Walks;
import org.donsker.random.Streams;
import org.donsker.spec.Settings;

/**
 * A fitted error-correction model, run again from the first values with new errors. The errors of
 * one date stay together.
 *
 * @param keepsTerms false to leave out the fitted drift
 */
record ErrorCorrectionProcess(ErrorCorrectionFit fit, ErrorScheme scheme, boolean keepsTerms)
    implements DataProcess {
  @Override
  public String id() {
    return "fitted-vecm";
  }

  @Override
  public String description() {
    return "fitted error-correction model of rank %d with lags=%d from the first values, %s"
        .formatted(fit.model.rank(), fit.model.lags(), scheme);
  }

  @Override
  public List<String> series(Settings settings) {
    return Walks.names(fit.y.length);
  }

  @Override
  public Expr draw(Streams streams, int n, Settings settings) {
    return drawAll(streams, n, settings).get(0);
  }

  @Override
  public List<Expr> drawAll(Streams streams, int n, Settings settings) {
    Graph graph = streams.graph();
    int count = fit.y.length;
    int order = fit.model.lags() + 1;
    List<Expr> shocks = new ArrayList<>();
    for (Expr errors : errors(streams, order, n)) {
      int i = shocks.size();
      Expr later = errors.plus(graph.table(order, n, t -> fixedPart(i, t)));
      shocks.add(
          Gathers.joined(List.of(graph.table(0, order - 1, t -> fixedPart(i, t)), later), 0));
    }
    double[] weights = fit.weights();
    List<Expr> y =
        VectorRecursion.run(
            graph.constant(order), graph.table(0, weights.length - 1, j -> weights[j]), shocks);
    return IntStream.range(0, count).mapToObj(i -> y.get(i).times(fit.units[i])).toList();
  }

  /** The values to start from, and after those the deterministic terms. */
  double fixedPart(int series, int t) {
    return t <= fit.model.lags() ? fit.y[series][t] : keepsTerms ? fit.terms(series, t) : 0;
  }

  private List<Expr> errors(Streams streams, int first, int n) {
    Graph graph = streams.graph();
    Stream<Expr> residuals =
        IntStream.range(0, fit.y.length)
            .mapToObj(i -> graph.table(first, n, t -> fit.residuals[i][t - first]));
    Expr uniforms = streams.uniforms("errors", first, n).stored();
    return switch (scheme) {
      case NORMAL -> normalErrors(streams, first, n);
      case RESAMPLED -> residuals.map(e -> DrawWithReplacement.from(e, streams, "errors")).toList();
      case WILD -> residuals.map(e -> uniforms.isBelow(0.5).choose(e.negated(), e)).toList();
    };
  }

  /** With the residuals' covariance. */
  private List<Expr> normalErrors(Streams streams, int first, int n) {
    SingularValueDecomposition svd =
        new SingularValueDecomposition(ErrorCorrectionFit.matrix(fit.residuals));
    RealMatrix root = svd.getV().multiply(svd.getS()).scalarMultiply(1 / Math.sqrt(n - first + 1));
    Graph graph = streams.graph();
    List<Expr> normals =
        IntStream.range(0, root.getColumnDimension())
            .mapToObj(i -> streams.normals("errors/" + i, first, n).stored())
            .toList();
    return Arrays.stream(root.getData())
        .map(
            row ->
                SharedLoops.weightedSum(
                    graph.constant(0),
                    normals,
                    Arrays.stream(row).mapToObj(graph::constant).toList(),
                    first,
                    n))
        .toList();
  }
}
