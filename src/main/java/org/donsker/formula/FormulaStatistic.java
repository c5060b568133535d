package org.donsker.formula;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.RealDistribution;
import org.donsker.formula.Signature.Arguments;
import org.donsker.formula.StatisticTrial.Symmetries;
import org.donsker.formula.value.Pointwise;
import org.donsker.formula.value.Value;
import org.donsker.lanes.Expr;
import org.donsker.process.Ar;
import org.donsker.process.DataProcess;
import org.donsker.process.DescribedProcess;
import org.donsker.process.ProcessSpec;
import org.donsker.process.Walks;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Numbers;
import org.donsker.spec.Option;
import org.donsker.spec.Settings;
import org.donsker.spec.Spec;
import org.donsker.spec.Wording;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Noise;
import org.donsker.statistic.Outcome;
import org.donsker.statistic.Sample;
import org.donsker.statistic.Statistic;
import org.donsker.statistic.Tail;
import org.donsker.statistic.Trend;
import org.donsker.statistic.Weakness;

/** A statistic that formulas define. What it does not declare is found by trying them. */
final class FormulaStatistic extends FormulaDeclaration implements Statistic {

  private static final String PERIOD = "period";
  private static final String LAGS = "lags";

  private final Definition.OfStatistic definition;
  private final Optional<StatisticFormula> value;
  private final Optional<StatisticFormula> limit;
  private final String meaning;
  final StatisticOptions options;
  private final Map<Arguments, StatisticTraits> traits;
  private final Map<Arguments, Optional<Integer>> leastLengths;

  /** The number of values that it will be given, if that is known. */
  private final OptionalInt length;

  /** The series that it will be offered; none if that is not known. */
  private final List<String> offered;

  private final Map<Map<String, String>, Arguments> resolved = new ConcurrentHashMap<>();

  FormulaStatistic(Definition.OfStatistic definition, FormulaScope scope) {
    super(definition.signature(), scope);
    this.definition = definition;
    value =
        Optional.ofNullable(definition.value())
            .map(text -> StatisticFormula.parse(text, definition, scope, false));
    limit =
        Optional.ofNullable(definition.limit())
            .map(text -> StatisticFormula.parse(text, definition, scope, true));
    options = new StatisticOptions(definition);
    traits = new ConcurrentHashMap<>();
    leastLengths = new ConcurrentHashMap<>();
    length = OptionalInt.empty();
    offered = List.of();
    meaning =
        Stream.of(value, limit)
                .map(part -> signature.meaning(part.map(StatisticFormula::lines).orElse(List.of())))
                .collect(joining())
            + List.of(definition.side(), definition.parts(), definition.nullProcess(), firstDate());
  }

  private FormulaStatistic(FormulaStatistic general, OptionalInt length, List<String> offered) {
    super(general.signature, general.scope);
    definition = general.definition;
    value = general.value;
    limit = general.limit;

    meaning = general.meaning;
    options = general.options;
    traits = general.traits;
    leastLengths = general.leastLengths;
    this.length = length;
    this.offered = offered;
  }

  @Override
  public Statistic forLength(int values) {
    return new FormulaStatistic(this, OptionalInt.of(values), offered);
  }

  @Override
  public Statistic forSeries(List<String> names) {
    return options.counter.isEmpty() ? this : new FormulaStatistic(this, length, names);
  }

  @Override
  Arguments arguments(Settings settings) {
    return resolved.computeIfAbsent(
        settings.given().options(), given -> options.arguments(given, offered));
  }

  private void requireCounted(Settings settings) {
    if (!options.isCounted(settings.given().options(), offered)) {
      throw new BadInputException(
          "%1$s needs the number of its series here; write %1$s(%2$s=10), say"
              .formatted(id(), options.counter.orElseThrow()));
    }
  }

  @Override
  public void validate(Settings settings) {
    if (options.isCounted(settings.given().options(), offered)) {
      super.validate(settings);
    }
  }

  /** A mistake that shows at one count of the series may not at another. */
  @Override
  void checkDefaults() {
    try {
      check(options.arguments(Map.of(), List.of()));
    } catch (BadInputException e) {
      if (options.counter.isEmpty()) {
        throw e;
      }
      check(options.arguments(Map.of(options.counter.get(), "20"), List.of()));
    }
  }

  Optional<StatisticFormula> value() {
    return value;
  }

  @Override
  List<String> called() {
    List<FormulaStatistic> found = new ArrayList<>(List.of(this));
    Set<String> seen = new HashSet<>(Set.of(id()));
    for (int i = 0; i < found.size(); i++) {
      found
          .get(i)
          .formulas()
          .flatMap(formula -> formula.lines().stream())
          .flatMap(Term::parts)
          .filter(
              part ->
                  part.kind() == Term.Kind.CALL
                      && !ReservedNames.isFunction(part.name())
                      && seen.add(part.name()))
          .forEach(call -> scope.defined(call.name()).ifPresent(found::add));
    }
    return found.stream().skip(1).map(FormulaStatistic::meaning).toList();
  }

  @Override
  Stream<Slips.Slip> slips() {
    return formulas().flatMap(formula -> Slips.of(formula).stream());
  }

  private Stream<StatisticFormula> formulas() {
    return Stream.concat(value.stream(), limit.stream());
  }

  @Override
  String meaning() {
    return meaning;
  }

  @Override
  public String description() {
    return signature.descriptionOr(List.of(value.or(() -> limit).orElseThrow().source()));
  }

  @Override
  public String citation() {
    return Objects.requireNonNullElse(
        definition.claims().citation(), "Defined at " + signature.place());
  }

  @Override
  public List<Option<?>> options() {
    return options.options();
  }

  @Override
  void check(Arguments arguments) {
    List<String> series;
    try {
      series = signature.series(arguments);
    } catch (BadInputException e) {
      throw e.at(signature.place());
    }
    traits(arguments);
    try {
      law(arguments);
      declaredLeastLength(arguments);
    } catch (BadInputException e) {
      throw e.at(signature.place());
    }
    try {
      ProcessSpec process = nullOf(arguments);
      if (!process.isContinuous() && process.series().size() < series.size()) {
        throw new BadInputException(
            "%s has too few series for %s".formatted(process, signature.names().written()));
      }
    } catch (BadInputException e) {
      throw e.at("the null of " + id()).at(signature.place());
    }
  }

  /**
   * Refuses a mistake that shows on this many values or steps of a grid, and gives the warnings.
   */
  List<String> check(Settings settings, int size, boolean isLimit) {
    requireCounted(settings);
    if (isShipped() && definition.claims().leastLength() != null) {
      return List.of();
    }
    if (!isShipped() && !isLimit) {
      requireInvariance(settings, size);
    }
    Optional<StatisticFormula> used = isLimit ? limit : Optional.of(requireValue());
    return Stream.concat(
            used.stream().flatMap(formula -> formula.check(arguments(settings), size).stream()),
            Slips.ofOptions(
                signature,
                formulas().flatMap(formula -> formula.lines().stream()),
                definition.nullProcess().cases().entrySet().stream()
                    .flatMap(
                        each ->
                            Stream.concat(
                                Spec.parse(each.getValue()).options().values().stream(),
                                each.getKey().equals(Claims.ByOption.DEFAULT)
                                    ? Stream.of()
                                    : signature.declared().keySet().stream()))
                    .toList()))
        .toList();
  }

  /** Claiming too much would give wrong results. */
  private void requireInvariance(Settings settings, int size) {
    Optional<Invariance> claimed = declaredInvariance(settings);
    Symmetries found =
        claimed.isEmpty() || size > TrialLengths.MAX
            ? Symmetries.UNTRIED
            : traits(arguments(settings)).symmetriesNear(size, StatisticTrial.TOLERANCE_OF_CLAIMS);
    if (found.wereTried() && !found.invariance().includes(claimed.orElseThrow())) {
      throw new BadInputException(
              "%s declares the invariance %s, but a trial shows only %s"
                  .formatted(
                      settings, Wording.word(claimed.get()), Wording.word(found.invariance())))
          .at(signature.place());
    }
  }

  private Optional<Invariance> declaredInvariance(Settings settings) {
    return definition.claims().invariance().at(arguments(settings)).map(Invariance::valueOf);
  }

  /**
   * The specs that {@code test} runs for this one: with each part that exists, each value of an
   * option that asks for that, and the period of the dates, which is 0 if they show none.
   */
  List<Spec> forData(Spec spec, int periodsOfYear) {
    boolean needsPeriod =
        signature.declared().containsKey(PERIOD) && !spec.options().containsKey(PERIOD);
    if (needsPeriod && periodsOfYear < 2) {
      throw new BadInputException(
          "the dates show no seasons; write %s(period=4), say".formatted(id()));
    }
    Map<String, Collection<String>> choices =
        new LinkedHashMap<>(Map.of(Definition.PART, definition.parts().keySet()));
    signature
        .declared()
        .forEach(
            (name, option) ->
                choices.put(name, option.isTriedInTurn() ? option.values() : List.of()));
    Spec given = needsPeriod ? spec.with(PERIOD, Integer.toString(periodsOfYear)) : spec;
    List<Spec> all = List.of(given);
    for (Map.Entry<String, Collection<String>> choice : choices.entrySet()) {
      if (!choice.getValue().isEmpty() && !spec.options().containsKey(choice.getKey())) {
        all =
            all.stream()
                .flatMap(
                    each ->
                        choice.getValue().stream().map(value -> each.with(choice.getKey(), value)))
                .toList();
      }
    }
    // This refuses a bad option, which would otherwise only leave no spec.
    var unused = new Settings(this, given);
    return all.stream()
        .filter(each -> signature.unmet(options.arguments(each.options(), offered)).isEmpty())
        .toList();
  }

  List<String> explain(Settings settings, int size, boolean isLimit) {
    StatisticTrial trial =
        new StatisticTrial(
            isLimit ? limit.orElseThrow() : requireValue(), arguments(settings), size);
    trial.value();
    return trial.checker.run.explanations.entrySet().stream()
        .map(search -> search.getKey().replaceAll("\\.$", "") + ": " + search.getValue() + ".")
        .toList();
  }

  boolean hasLimit() {
    return limit.isPresent();
  }

  private StatisticTraits traits(Arguments arguments) {
    return traits.computeIfAbsent(arguments, key -> new StatisticTraits(value, limit, key));
  }

  private Symmetries symmetries(Settings settings) {
    return traits(arguments(settings)).symmetries(length);
  }

  @Override
  public String nullHypothesis(Settings settings) {
    Optional<String> declared = definition.claims().hypothesis().at(arguments(settings));
    if (declared.isPresent() || value.isEmpty()) {
      return declared.orElse("that of its limit");
    }
    ProcessSpec process = resolvedNull(settings);
    return process.process() instanceof DescribedProcess described
            && described.persistence(process.settings()) == DescribedProcess.Persistence.UNIT_ROOT
            && series(settings).size() == 1
        ? "a unit root"
        : "the process " + process;
  }

  @Override
  public String nullProcess(Settings settings) {
    return resolvedNull(settings).settings().toString();
  }

  @Override
  public ProcessSpec resolvedNull(Settings settings) {
    requireCounted(settings);
    return nullOf(arguments(settings));
  }

  /** A value that names one of the statistic's options stands for that. */
  private ProcessSpec nullOf(Arguments arguments) {
    Spec written = Spec.parse(definition.nullProcess().at(arguments).orElseThrow());
    Map<String, String> values = new LinkedHashMap<>(written.options());
    values.replaceAll((option, text) -> arguments.text(text));
    if (signature.names().hasFamily()) {
      DataProcess process = scope.declaredProcess(written.id());
      if (process instanceof Walks) {
        values.putIfAbsent("series", Integer.toString(signature.series(arguments).size()));
      }
      options
          .counter
          .filter(name -> process.options().stream().anyMatch(option -> option.name().equals(name)))
          .ifPresent(
              name ->
                  values.putIfAbsent(
                      name, Numbers.format(Objects.requireNonNull(arguments.numbers().get(name)))));
    }
    return scope.process(new Spec(written.id(), values));
  }

  @Override
  public Tail tail(Settings settings) {
    return side(arguments(settings)).tail();
  }

  private Definition.Side side(Arguments arguments) {
    return definition
        .parts()
        .getOrDefault(arguments.words().getOrDefault(Definition.PART, ""), definition.side());
  }

  @Override
  public int firstDate() {
    return definition.claims().firstDate();
  }

  @Override
  public int leastLength(Settings settings) {
    return leastLengths
        .computeIfAbsent(arguments(settings), this::declaredLeastLength)
        .orElseGet(() -> traits(arguments(settings)).leastLength(length));
  }

  /** A rule may ask for more as the length grows. */
  private Optional<Integer> declaredLeastLength(Arguments arguments) {
    return Optional.ofNullable(definition.claims().leastLength())
        .map(
            needed -> {
              int least = 2;
              for (int round = 0; round < 10; round++) {
                int before = least;
                least =
                    (int)
                        Math.max(
                            least,
                            signature.fixedAt(least - 1 + firstDate(), arguments).evaluate(needed));
                if (least == before) {
                  break;
                }
              }
              return least;
            });
  }

  @Override
  public Settings fixedAt(int n, Settings settings) {
    Arguments arguments = arguments(settings);
    Spec fixed = settings.given();
    for (String name : signature.rules(arguments).keySet()) {
      fixed = fixed.with(name, signature.fixedAt(n, arguments).text(name));
    }
    return fixed.equals(settings.given()) ? settings : new Settings(this, fixed);
  }

  @Override
  public boolean nullAllowsAnyRoot(Settings settings) {
    return definition.claims().allowsAnyRoot();
  }

  @Override
  public Set<Weakness> weaknesses(Settings settings) {
    return definition.claims().weaknesses();
  }

  @Override
  public Optional<RealDistribution> limitLaw(Settings settings) {
    return law(arguments(settings));
  }

  private Optional<RealDistribution> law(Arguments arguments) {
    return definition
        .claims()
        .law()
        .at(arguments)
        .map(text -> NamedLaw.of(text, arguments, side(arguments).isAbsolute()));
  }

  @Override
  public Spec withSameLimit(Spec spec) {
    return new Spec(
        Objects.requireNonNullElse(definition.claims().sameLimit(), spec.id()), spec.options());
  }

  @Override
  public boolean hasRootTerm(Settings settings) {
    Boolean declared = definition.claims().hasRootTerm();
    return declared == null ? traits(arguments(settings)).hasRootTerm() : declared;
  }

  /** A sum over increments is out by the root of the step, which shows where its law is steep. */
  boolean limitHasRootTerm(Settings settings) {
    return hasRootTerm(settings)
        || (definition.claims().hasRootTerm() == null
            && traits(arguments(settings)).limitReadsIncrements());
  }

  /**
   * A trial cannot hit the value in {@code y == 5.25}, and so may wrongly find it free of scale.
   */
  @Override
  public boolean readsExactValues(Settings settings) {
    return declaredInvariance(settings).isEmpty() && traits(arguments(settings)).comparesData();
  }

  @Override
  public Invariance invariance(Settings settings) {
    return declaredInvariance(settings).orElseGet(() -> symmetries(settings).invariance());
  }

  @Override
  public boolean ignoresLevel(Settings settings) {
    return declaredInvariance(settings)
        .map(declared -> declared.includes(Invariance.SHIFT))
        .orElseGet(() -> symmetries(settings).shift());
  }

  /** A fitted mean would take away what a statistic that depends on the level is there to test. */
  @Override
  public boolean nullIsExactlyWhiteNoise(Settings settings) {
    return !invariance(settings).includes(Invariance.SHIFT);
  }

  /** Only the two plain autoregressions can be fitted to a user's series. */
  @Override
  public List<String> warnings(double[] series, Settings settings) {
    boolean isFitted =
        Ar.isPlain(resolvedNull(settings), 1) || Ar.isPlain(resolvedNull(settings), 0);
    return isFitted
            || invariance(settings).includes(Invariance.SHIFT)
            || tail(settings) == Tail.NONE
        ? List.of()
        : List.of(
            "its value depends on the level or the units of the series, so the p-value holds only if those are as under "
                + resolvedNull(settings));
  }

  @Override
  public String whyUndefined() {
    return Objects.requireNonNullElse(
        definition.claims().whyUndefined(),
        "its formula divides 0 by 0, takes a root or logarithm of a negative number, or has a singular or exact regression");
  }

  @Override
  public Outcome evaluate(Sample sample, Settings settings) {
    Arguments arguments = arguments(settings);
    Outcome outcome =
        StatisticFormula.compile(
            requireValue().on(sample, arguments), result -> signed(result, arguments));
    Optional<Invariance> declared =
        declaredInvariance(settings).filter(claim -> claim != Invariance.NONE);
    if (declared.isPresent() && !sample.isTame()) {
      // What is left of a series that its terms fit exactly is rounding error.
      Trend removed = declared.get() == Invariance.TREND ? Trend.LINEAR : Trend.CONSTANT;
      Expr steps =
          Noise.unlessRounding(removed.anchoredDiff(sample.y()).squared().sum(), sample.y());
      outcome =
          new Outcome(
              outcome.value().definedIf(steps.isAbove(0)),
              outcome.observations(),
              outcome.lags(),
              outcome.breakDate());
    }
    Double lags =
        signature.declared().containsKey(LAGS)
            ? signature.fixedAt(sample.y().last(), arguments).numbers().get(LAGS)
            : null;
    outcome = lags == null ? outcome : outcome.withLags(lags.intValue());
    return side(arguments).isDate() ? outcome.withBreakDate(outcome.value()) : outcome;
  }

  @Override
  public Optional<Expr> limit(LimitPath path, Settings settings) {
    Arguments arguments = arguments(settings);
    return limit.map(
        formula ->
            StatisticFormula.compile(
                    formula.on(path, arguments), result -> signed(result, arguments))
                .value());
  }

  Value signed(Value result, Arguments arguments) {
    return side(arguments).isAbsolute() ? result.apply(Pointwise.ABS) : result;
  }

  private StatisticFormula requireValue() {
    return value.orElseThrow(
        () ->
            new BadInputException(
                id()
                    + " has a limit but no value; use it with the process brownian or with n = inf, or give it a value"));
  }
}
