package org.donsker.replication;

import java.util.Arrays;
import java.util.List;
import org.donsker.files.StoreLocation;
import org.donsker.job.Job;
import org.donsker.spec.BadInputException;
import org.donsker.store.ResultsFolder;
import org.donsker.store.RunFolder;

/**
 * A folder with the {@code comparison} table, and below it an ordinary results folder for each job.
 */
public final class ReplicationFolder {
  private final StoreLocation root;

  /** Refuses a folder that holds anything but an earlier replication, finished or not. */
  public ReplicationFolder(StoreLocation root) {
    this.root = root;
    List<String> papers = Arrays.stream(Paper.values()).map(Paper::toString).toList();
    ResultsFolder results = ResultsFolder.at(root);
    boolean isFinished =
        results.record().isEmpty() && results.tableNames().equals(List.of(Comparison.NAME));
    boolean isBegun =
        root.children().stream()
            .allMatch(child -> child.isFolder() && papers.contains(child.name()));
    if ((root.exists() && !root.isFolder()) || !(isFinished || isBegun)) {
      throw new BadInputException(
          root
              + " holds something else, and is left as it is; choose a new or empty folder for --out");
    }
  }

  public StoreLocation of(PublishedTable table) {
    return root.child(table.paper().toString()).child(table.jobName());
  }

  /** Refuses a job that does not continue the run already in its folder. */
  public void requireFit(PublishedTable table, Job job) {
    RunFolder.requireFit(of(table), job);
  }

  public void write(Comparison comparison) {
    ResultsFolder.at(root).write(comparison.table());
  }
}
