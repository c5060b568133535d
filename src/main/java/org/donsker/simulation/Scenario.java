package org.donsker.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.donsker.process.ProcessSpec;
import org.donsker.spec.BadInputException;
import org.donsker.statistic.StatisticSpec;

/**
 * What to simulate. Every statistic sees the same paths.
 *
 * @param includeStart whether statistics read y_0; if empty, each follows its own paper
 */
public record Scenario(
    long seed,
    Role role,
    ProcessSpec process,
    int n,
    Optional<Boolean> includeStart,
    List<StatisticSpec> statistics,
    Extras extras) {
  /** The longest series. A batch of these takes some hundreds of megabytes. */
  public static final int MAX_N = 1_000_000;

  /**
   * What else its results depend on.
   *
   * @param resamples those of each path, in a bootstrap
   * @param level the greatest p-value that a full bootstrap must find
   */
  public record Extras(boolean hasMoments, int resamples, double level) implements Serializable {
    public static final Extras NONE = new Extras(false, 0, 0);
    public static final Extras MOMENTS = new Extras(true, 0, 0);
  }

  /**
   * Why paths are drawn. The first four share no random numbers, and the rest have the study's
   * paths.
   */
  public enum Role {
    STUDY,
    /** To find critical values, whose errors must be independent of the rates that use them. */
    NULL,
    /** To find those of the wild bootstrap: each statistic sees one resample of the path. */
    WILD,
    /** The same, for the bootstrap that draws residuals with replacement. */
    BOOTSTRAP,
    /** To give each path's p-value by the wild bootstrap. */
    FULL_WILD,
    FULL_BOOTSTRAP,
    /** To keep the values themselves. */
    DRAWS;

    public boolean isFullBootstrap() {
      return this == FULL_WILD || this == FULL_BOOTSTRAP;
    }

    public boolean hasStudysPaths() {
      return this == STUDY || isFullBootstrap() || this == DRAWS;
    }
  }

  public Scenario(
      long seed,
      Role role,
      ProcessSpec process,
      int n,
      Optional<Boolean> includeStart,
      List<StatisticSpec> statistics) {
    this(seed, role, process, n, includeStart, statistics, Extras.NONE);
  }

  public Scenario {
    statistics = statistics.stream().map(statistic -> statistic.under(process)).toList();
  }

  public static Scenario of(long seed, ProcessSpec process, int n, List<StatisticSpec> statistics) {
    return new Scenario(seed, Role.STUDY, process, n, Optional.empty(), statistics);
  }

  /** The same paths, with other statistics. */
  public Scenario withStatistics(List<StatisticSpec> others) {
    return new Scenario(seed, role, process, n, includeStart, others, extras);
  }

  public Scenario as(Role other, Extras more) {
    return new Scenario(seed, other, process, n, includeStart, statistics, more);
  }

  /** The date of the first value of the path that this statistic reads. */
  public int firstDate(StatisticSpec statistic) {
    return includeStart.map(included -> included ? 0 : 1).orElse(statistic.statistic().firstDate());
  }

  /** The values that this statistic reads, or the steps of its grid. */
  public int length(StatisticSpec statistic) {
    return process.isContinuous() ? n : n + 1 - firstDate(statistic);
  }

  /** Refuses a statistic for which the paths are too few or too short. */
  public void requireLongEnoughFor(StatisticSpec statistic) {
    if (!process.isContinuous()) {
      statistic.placesIn(process);
    }
    int minN = n + statistic.forLength(length(statistic)).leastLength() - length(statistic);
    if (n < minN) {
      throw new BadInputException(
          "n = %s is too short for %s, which needs at least %s".formatted(n, statistic, minN));
    }
  }

  /** All that a replication's draws depend on, besides its index. */
  public String streamKey() {
    return "seed=%s role=%s process=%s n=%s"
        .formatted(seed, role.hasStudysPaths() ? Role.STUDY : role, process.settings().key(), n);
  }
}
