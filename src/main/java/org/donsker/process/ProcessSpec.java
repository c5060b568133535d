package org.donsker.process;

import java.util.List;
import java.util.Map;
import org.donsker.lanes.Expr;
import org.donsker.random.Innovations;
import org.donsker.random.Streams;
import org.donsker.spec.Registry;
import org.donsker.spec.Settings;
import org.donsker.spec.Spec;

/** A process with its options set. Its text is the canonical spec. */
public record ProcessSpec(DataProcess process, Settings settings) {
  public static final Registry<DataProcess> REGISTRY = new Registry<>(DataProcess.class, "process");

  public static ProcessSpec of(Spec spec) {
    DataProcess process = REGISTRY.get(spec.id(), Map.of());
    return new ProcessSpec(process, new Settings(process, spec));
  }

  public static ProcessSpec parse(String text) {
    return of(Spec.parse(text));
  }

  public Expr draw(Streams streams, int n) {
    return process.draw(streams, n, settings);
  }

  public List<Expr> drawAll(Streams streams, int n) {
    return process.drawAll(streams, n, settings);
  }

  public List<String> series() {
    return process.series(settings);
  }

  /** A process whose series have the law of the first few of this one's. */
  public ProcessSpec ofFirstSeries(int count) {
    return process instanceof DescribedProcess described
        ? new ProcessSpec(process, described.ofFirstSeries(count, settings))
        : this;
  }

  /** The stream version in which the draws of this process last changed. */
  public int streamVersion() {
    return process.options().stream()
        .flatMap(option -> settings.find(option).stream())
        .mapToInt(value -> value instanceof Innovations law ? Streams.versionOf(law) : 1)
        .max()
        .orElse(1);
  }

  public boolean isTame(int n) {
    return process.isTameAt(n, settings);
  }

  /** This process with one option set or replaced. */
  public ProcessSpec with(String option, String value) {
    return new ProcessSpec(process, new Settings(process, settings.given().with(option, value)));
  }

  public boolean isContinuous() {
    return process.isContinuous();
  }

  public Map<Truth, Double> truths() {
    return process.truths(settings);
  }

  @Override
  public String toString() {
    return settings.canonical().toString();
  }

  /** Whether the errors' variance is given. A statistic that knows it says so in its null. */
  public boolean namesVariance() {
    return settings.given().options().containsKey(Paths.SIGMA2.name());
  }
}
