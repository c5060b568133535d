package org.donsker.job;

import java.util.Optional;
import java.util.OptionalDouble;
import org.donsker.spec.Wording;

/**
 * How long a cell runs.
 *
 * @param replications the count or, if there is a precision, the most that may be run
 * @param precision the standard error to reach
 */
public record Effort(long replications, OptionalDouble precision) {
  public static final long MAX_REPLICATIONS = 10_000_000_000_000L;

  static final Effort DEFAULT = new Effort(100_000, OptionalDouble.empty());
  private static final long DEFAULT_CAP = 1_000_000_000;

  /** The effort that a job or an experiment sets, or else the one that it inherits. */
  static Effort read(TomlEntry table, Effort inherited) {
    Optional<TomlEntry> count = table.find("replications");
    Optional<TomlEntry> precision = table.find("precision");
    Optional<TomlEntry> cap = table.find("max_replications");
    if (count.isPresent() && precision.isPresent()) {
      throw precision
          .get()
          .error("give replications or precision, not both; max_replications caps a precision");
    }
    Effort effort = inherited;
    if (count.isPresent()) {
      effort = new Effort(count.get().whole(1, MAX_REPLICATIONS), OptionalDouble.empty());
    } else if (precision.isPresent()) {
      if (precision.get().number() <= 0) {
        throw precision.get().mustBe("above 0");
      }
      long maxReplications = inherited.precision.isPresent() ? inherited.replications : DEFAULT_CAP;
      effort = new Effort(maxReplications, OptionalDouble.of(precision.get().number()));
    }
    if (cap.isPresent() && effort.precision.isEmpty()) {
      throw cap.get().error("max_replications needs a precision");
    }
    return cap.isPresent()
        ? new Effort(cap.get().whole(1, MAX_REPLICATIONS), effort.precision)
        : effort;
  }

  Effort overriddenBy(Job.Overrides overrides) {
    if (overrides.replications().isEmpty()) {
      return this;
    }
    long count = overrides.replications().getAsLong();
    Wording.requireWithin("--replications", count, 1, MAX_REPLICATIONS);
    return new Effort(count, OptionalDouble.empty());
  }
}
