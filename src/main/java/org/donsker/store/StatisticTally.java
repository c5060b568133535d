package org.donsker.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.donsker.job.Cell;
import org.donsker.simulation.ExceptionCount;
import org.donsker.simulation.Scenario;
import org.donsker.spec.Numbers;
import org.donsker.statistic.StatisticSpec;
import org.donsker.summary.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * What some replications gave for one statistic of one cell. It names those replications, so no
 * retry, duplicate or resumed run can count one twice.
 *
 * @param histogram a {@link Distribution}'s bytes
 */
@SuppressWarnings("ArrayRecordComponent") // Tallies are never compared, and copies would be large.
public record StatisticTally(
    UUID key, ReplicationRanges replications, ExceptionCount thrown, byte[] histogram)
    implements Serializable {

  /**
   * A digest of all that the statistic's values depend on, but for the stream version: {@link
   * ResumeCheck} keeps a folder to one version of each law, and an older folder must still be read.
   */
  public static UUID keyOf(Cell cell, StatisticSpec statistic) {
    String identity =
        String.join(
            "\n",
            "streams=1",
            cell.scenario().streamKey(),
            "first=" + cell.scenario().firstDate(statistic),
            statistic.settings().key(),
            cell.id().experiment());
    Scenario.Extras extras = cell.scenario().extras();
    if (!extras.equals(Scenario.Extras.NONE) || cell.id().role() == Scenario.Role.DRAWS) {
      identity +=
          "\n%s resamples=%s level=%s"
              .formatted(
                  extras.hasMoments() ? "MOMENTS" : cell.id().role(),
                  extras.resamples(),
                  Numbers.format(extras.level()));
    }
    return UUID.nameUUIDFromBytes(identity.getBytes(UTF_8));
  }

  /** Of one or more tallies. It holds one at a time. */
  static StatisticTally sum(Stream<StatisticTally> tallies) {
    Iterator<StatisticTally> each = tallies.iterator();
    Sum sum = new Sum(each.next());
    each.forEachRemaining(sum::add);
    return sum.tally();
  }

  /** Adds up the tallies of one key as they come. */
  public static final class Sum {
    private final StatisticTally first;
    private final List<ReplicationRanges> parts = new ArrayList<>();
    private ExceptionCount thrown;
    private @Nullable Distribution sum;

    public Sum(StatisticTally first) {
      this.first = first;
      parts.add(first.replications);
      thrown = first.thrown;
    }

    public void add(StatisticTally next) {
      requireSound(first.key.equals(next.key));
      parts.add(next.replications);
      thrown = thrown.plus(next.thrown);
      sum =
          (sum == null ? Distribution.fromBytes(first.histogram) : sum)
              .merge(Distribution.fromBytes(next.histogram));
    }

    public StatisticTally tally() {
      if (sum == null) {
        return first;
      }
      ReplicationRanges all = ReplicationRanges.union(parts.stream());
      requireSound(all.size() == parts.stream().mapToLong(ReplicationRanges::size).sum());
      return new StatisticTally(first.key, all, thrown, sum.toBytes());
    }

    private static void requireSound(boolean isSound) {
      if (!isSound) {
        throw new IllegalArgumentException("only other replications of the same statistic merge");
      }
    }
  }

  byte[] toBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(histogram.length + 128);
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeLong(key.getMostSignificantBits());
    out.writeLong(key.getLeastSignificantBits());
    replications.write(out);
    out.writeLong(thrown.count());
    out.writeLong(thrown.first());
    out.writeUTF(thrown.message());
    out.write(histogram);
    return bytes.toByteArray();
  }

  static StatisticTally fromBytes(byte[] bytes) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    return new StatisticTally(
        new UUID(in.readLong(), in.readLong()),
        ReplicationRanges.read(in),
        new ExceptionCount(in.readLong(), in.readLong(), in.readUTF()),
        in.readAllBytes());
  }
}
