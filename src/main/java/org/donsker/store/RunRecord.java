package org.donsker.store;

import java.util.Map;
import java.util.Objects;
import org.donsker.job.Job;
import org.donsker.random.Streams;
import org.donsker.spec.Wording;

/**
 * What {@code run.json} says.
 *
 * @param includes see {@link Job#includes}
 * @param seed the one used, whether from the job or from {@code overrides}
 * @param definitions see {@link DefinitionProbes}
 */
public record RunRecord(
    int formatVersion,
    int streamVersion,
    String productVersion,
    String jobName,
    String jobText,
    Map<String, String> includes,
    long seed,
    Job.Overrides overrides,
    State state,
    Map<String, String> definitions) {

  /** Raised by any change to the folder that an earlier release could misread. */
  static final int FORMAT_VERSION = 2;

  /** How far the run has come. */
  public enum State {
    /** It is still going, or was stopped. Its tables come from its checkpoints. */
    UNFINISHED,
    COMPLETE;

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  static RunRecord of(Job job, State state, Map<String, String> definitions) {
    String version = RunRecord.class.getPackage().getImplementationVersion();
    return new RunRecord(
        FORMAT_VERSION,
        Streams.VERSION,
        Objects.requireNonNullElse(version, "unpackaged"),
        job.name(),
        job.text(),
        job.includes(),
        job.seed(),
        job.overrides(),
        state,
        definitions);
  }

  public boolean isComplete() {
    return state == State.COMPLETE;
  }

  /** Reads the job again. It needs any plug-ins that the job names. */
  public Job job() {
    return Job.restore(jobName, jobText, overrides, includes, formatVersion);
  }
}
