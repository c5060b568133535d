package org.donsker.replication;

import java.util.List;
import org.donsker.job.Job;
import org.donsker.support.Resources;

/** One of a paper's simulated tables, or the figures in a section of its text. */
public record PublishedTable(Paper paper, String name, List<PublishedCell> cells) {

  String jobName() {
    return "table-" + name;
  }

  public Job job(Job.Overrides overrides) {
    String file = "jobs/" + paper + "/" + jobName() + ".toml";
    return Job.parse(file, Resources.text("/" + file), overrides);
  }
}
