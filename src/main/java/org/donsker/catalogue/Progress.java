package org.donsker.catalogue;

import org.donsker.api.Internal;
import org.donsker.api.Supported;

/** Hears, on any thread, how much of a simulation is done, as a share and in replications. */
@FunctionalInterface
@Supported
public interface Progress {
  /** Ignores all progress. */
  Progress NONE = (share, replications) -> {};

  /**
   * Hears of progress. It should return quickly, because the simulation waits for it.
   *
   * @param share the part that is done, from 0 to 1
   * @param replications the number made so far
   */
  void update(double share, long replications);

  /**
   * Hears, before a simulation starts, what it is and how much work.
   *
   * @param why what is simulated, as a clause
   * @param draws the replications
   * @param operations the work of them all
   */
  @Internal
  default void expect(String why, long draws, double operations) {}

  /**
   * {@return the listener of one part of the work}
   *
   * @param before the share that comes before the part
   * @param share the part's own
   * @param earlier the replications before it
   */
  @Internal
  default Progress part(double before, double share, long earlier) {
    Progress whole = this;
    return new Progress() {
      @Override
      public void update(double done, long replications) {
        whole.update(before + share * done, earlier + replications);
      }

      @Override
      public void expect(String why, long draws, double operations) {
        whole.expect(why, draws, operations);
      }
    };
  }
}
