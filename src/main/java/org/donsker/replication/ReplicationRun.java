package org.donsker.replication;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.donsker.files.StoreLocation;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.spark.KernelUse;
import org.donsker.spark.SparkEngine;

/**
 * The jobs behind some papers' tables, and the run that sets their results beside the published
 * ones.
 */
public final class ReplicationRun {
  private final List<PublishedTable> tables;
  private final List<Job> jobs;

  /** {@code replications} counts those made now, and not found in the folder. */
  public record Result(Comparison comparison, long replications, KernelUse kernelUse) {}

  /** With no paper named, all are run. */
  public ReplicationRun(List<String> papers, Job.Overrides overrides) {
    Stream<Paper> chosen =
        papers.isEmpty() ? Stream.of(Paper.values()) : papers.stream().map(Paper::named).distinct();
    tables = chosen.flatMap(paper -> paper.tables().stream()).toList();
    jobs = tables.stream().map(table -> table.job(overrides)).toList();
  }

  public List<Job> jobs() {
    return jobs;
  }

  public Result into(StoreLocation root, SparkEngine engine, SparkEngine.RunListener listener) {
    ReplicationFolder folder = new ReplicationFolder(root);
    for (int i = 0; i < jobs.size(); i++) {
      folder.requireFit(tables.get(i), jobs.get(i));
    }
    Comparison comparison = new Comparison();
    KernelUse kernels = KernelUse.NONE;
    double[] work =
        jobs.stream().map(ReplicationCounts::maximum).mapToDouble(engine::operations).toArray();
    long replications = 0;
    for (int i = 0; i < jobs.size(); i++) {
      SparkEngine.FinishedRun outcome =
          engine.run(
              jobs.get(i),
              folder.of(tables.get(i)),
              new PartOfWhole(
                  listener,
                  Arrays.stream(work, 0, i).sum(),
                  work[i],
                  Arrays.stream(work).sum(),
                  replications));
      replications += outcome.replications();
      // A job that was found finished is no part of this run's work.
      work[i] = outcome.replications() == 0 ? 0 : work[i];
      kernels = kernels.plus(outcome.kernelUse());
      comparison.add(tables.get(i), outcome.folder()::table);
    }
    folder.write(comparison);
    return new Result(comparison, replications, kernels);
  }

  /** Reports one job's progress as that of all. */
  private record PartOfWhole(
      SparkEngine.RunListener whole, double before, double own, double all, long replicationsBefore)
      implements SparkEngine.RunListener {
    @Override
    public void progress(double share, long replications) {
      whole.progress((before + share * own) / all, replicationsBefore + replications);
    }

    @Override
    public void note(String text) {
      whole.note(text);
    }
  }
}
