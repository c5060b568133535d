package org.donsker.statistic.unitroot;

import java.util.List;
import java.util.Optional;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Precision;
import org.donsker.lanes.Retry;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Option;
import org.donsker.spec.OptionRole;
import org.donsker.spec.Settings;
import org.donsker.statistic.Lags;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Outcome;
import org.donsker.statistic.Sample;
import org.donsker.statistic.Trend;

/**
 * The augmented Dickey-Fuller test. In the regression of d_t on the trend terms, y_{t-1}
 * (coefficient a) and lagged differences (coefficients z_j), with n rows, the forms are the t ratio
 * of a and n a / (1 - sum z_j).
 *
 * <p>A rule chooses the lags on the rows that the most lags allow. By default the choice is then
 * fitted on all the rows that it allows, as statsmodels does; urca has {@code minimum=1,
 * refit=false}.
 */
public final class Adf extends LagSearchStatistic {
  private enum Form {
    T,
    RHO
  }

  private static final Option<Trend> ANY_TREND = Trend.option(Trend.CONSTANT, Trend.values());
  private static final Option<Form> FORM =
      Option.choice("form", "the t ratio, or the normalised coefficient", Form.class)
          .orElse(Form.T);
  private static final Option<Integer> MINIMUM =
      Option.integer("minimum", "the fewest lags that a rule may choose", 0, Lags.MAX_COUNT)
          .as(OptionRole.FINITE_SAMPLE)
          .orElse(0);
  private static final Option<Integer> OWN_MAXIMUM =
      Lags.maximum("12 (n/100)^0.25 rounded up, or as many as the series allows");
  private static final Option<Boolean> REFIT =
      Option.flag("refit", "whether the lags chosen are fitted on all the rows that they allow")
          .as(OptionRole.FINITE_SAMPLE)
          .orElse(true);

  public Adf() {
    super(LagSearch.LAGS);
  }

  @Override
  public String id() {
    return "adf";
  }

  @Override
  public String description() {
    return "The augmented Dickey-Fuller test of a unit root against stationarity. lags=auto is lags=aic.";
  }

  @Override
  public String citation() {
    return "Dickey and Fuller (1979); Said and Dickey (1984)";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ANY_TREND, FORM, lags, MINIMUM, OWN_MAXIMUM, REFIT);
  }

  @Override
  public void validate(Settings settings) {
    if (!settings.get(lags).isChosen()
        && List.of(MINIMUM, OWN_MAXIMUM, REFIT).stream().anyMatch(settings::isGiven)) {
      throw new BadInputException("minimum, maximum and refit need a rule, such as lags=aic");
    }
    if (settings.get(MINIMUM) > settings.find(OWN_MAXIMUM).orElse(Lags.MAX_COUNT)) {
      throw new BadInputException("minimum is above maximum");
    }
  }

  @Override
  public int firstDate() {
    return 0;
  }

  @Override
  protected Trend trend(Settings settings) {
    return settings.get(ANY_TREND);
  }

  @Override
  public Outcome evaluate(Sample sample, Settings settings) {
    Trend trend = trend(settings);
    LagSearch search = search(settings);
    List<Expr> results =
        search.results(
            sample.y(),
            trend,
            trend,
            count -> new AdfRegression(sample.y(), trend, count),
            regression -> results(regression, sample.isTame(), settings));
    boolean hasLags = search.lags().isChosen() || search.lags().count() > 0;
    if (hasLags && !sample.isTame() && Precision.of(sample.y().graph()) == Precision.FIRST_TRY) {
      List<Expr> found =
          Retry.of(
              results,
              List.of(sample.y()),
              Graph::new,
              y ->
                  search.results(
                      y.get(0),
                      trend,
                      trend,
                      count -> AdfRegression.ofExplosion(y.get(0), trend, count),
                      regression -> results(regression, false, settings)));
      results =
          search.lags().isChosen() ? found : List.of(found.get(0), results.get(1), results.get(2));
    }
    return Outcome.of(results.get(0), results.get(1)).withLags(results.get(2));
  }

  /** The statistic, its rows and its lags. */
  private static List<Expr> results(AdfRegression regression, boolean isTame, Settings settings) {
    AdfRegression.Fit fit = regression.fit();
    Expr value = fit.tRatio(fit.ssr(isTame));
    if (settings.get(FORM) == Form.RHO) {
      Expr rho = regression.rows().times(fit.levelCoefficient()).dividedBy(fit.lagPolynomial());
      value = rho.definedIf(value.isEqualTo(value));
    }
    return List.of(value, regression.rows(), regression.keptLags());
  }

  /** With V the residual of the path on the trend terms, int V dX over int V^2 or its root. */
  @Override
  public Optional<Expr> limit(LimitPath path, Settings settings) {
    Expr v = trend(settings).residual(path.left());
    Expr squares = v.squared().mean();
    return Optional.of(
        v.dot(path.x().diff()).dividedBy(settings.get(FORM) == Form.T ? squares.sqrt() : squares));
  }

  @Override
  protected LagSearch search(Settings settings) {
    return new LagSearch(
        settings.get(lags), settings.get(MINIMUM), settings.find(OWN_MAXIMUM), settings.get(REFIT));
  }
}
