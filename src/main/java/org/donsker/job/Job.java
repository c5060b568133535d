package org.donsker.job;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.donsker.formula.FormulaScope;
import org.donsker.spec.BadInputException;
import org.donsker.spec.TextEncoding;

/**
 * A job file, read and checked.
 *
 * @param name how messages name the file
 * @param text the file's text, from which the job can be read again with the same overrides
 * @param includes the text of each other file from which it took definitions, by the file's name
 * @param slips warnings of what its formulas may not mean
 */
public record Job(
    String name,
    String text,
    long seed,
    Overrides overrides,
    List<Experiment> experiments,
    FormulaScope formulas,
    Map<String, String> includes,
    List<String> slips) {
  /** A larger job file is refused, so a reader need not read more than one byte past this. */
  public static final int MAX_BYTES = 1 << 20;

  /** Values from the command line, which outrank those in the file. */
  public record Overrides(OptionalLong seed, OptionalLong replications) {
    public static final Overrides NONE = new Overrides(OptionalLong.empty(), OptionalLong.empty());
  }

  /**
   * Reads a job file's bytes. A fault is a {@code BadInputException} that names the file and the
   * line.
   */
  public static Job read(String name, byte[] bytes, Overrides overrides) {
    return parse(name, decode(name, bytes), overrides);
  }

  /** The same, with a reader that can open the files that it includes, and may have read some. */
  public static Job read(
      String name, byte[] bytes, Overrides overrides, DefinitionReader definitions) {
    return JobReader.read(name, decode(name, bytes), overrides, definitions, false);
  }

  static String decode(String name, byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw new BadInputException("a job file may be at most 1 MiB").at(name);
    }
    return TextEncoding.decode(bytes, null, note -> {})
        .orElseThrow(() -> new BadInputException("this is not a text file").at(name))
        .replaceAll("\r+\n|\r", "\n");
  }

  public static Job parse(String name, String text, Overrides overrides) {
    return JobReader.read(name, text, overrides, DefinitionReader.withoutFiles(), false);
  }

  /** Reads a job again from what a results folder keeps of it. */
  public static Job restore(
      String name, String text, Overrides overrides, Map<String, String> includes, int format) {
    return JobReader.read(name, text, overrides, DefinitionReader.stored(includes), format == 1);
  }

  /** The same job with other experiments. */
  public Job with(List<Experiment> others) {
    return new Job(name, text, seed, overrides, others, formulas, includes, slips);
  }

  /** The cells to simulate, in order. */
  public List<Cell> cells() {
    Set<Cell.Id> seen = new HashSet<>();
    return placedCells().stream().filter(cell -> seen.add(cell.id())).toList();
  }

  /** The same, but a cell comes once for each place that it has in the design. */
  public List<Cell> placedCells() {
    return experiments.stream().flatMap(experiment -> experiment.cells().stream()).toList();
  }

  /** What is doubtful about its formulas and nulls, which a user should hear before a long run. */
  public List<String> warnings() {
    return Stream.concat(slips.stream(), doubtsAboutNulls().stream()).toList();
  }

  private List<String> doubtsAboutNulls() {
    return placedCells().stream()
        .flatMap(cell -> cell.rejections().stream())
        .map(Rejection::critical)
        .flatMap(
            critical ->
                critical instanceof CriticalSource.FromCells simulated
                    ? simulated.doubt().stream()
                    : Stream.empty())
        .distinct()
        .toList();
  }
}
