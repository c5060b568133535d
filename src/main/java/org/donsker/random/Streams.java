package org.donsker.random;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import org.donsker.api.Internal;
import org.donsker.api.Supported;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Word;

/**
 * The random numbers of a batch. A stream is a function of a key, its own name and the
 * replication's index, and of nothing else: not of the lane, the batch, or which other streams are
 * drawn.
 */
@Supported
public final class Streams {
  /**
   * The version of the streams, which is raised by any change to the numbers that a key gives. Laws
   * that a version does not change keep their numbers.
   */
  public static final int VERSION = 2;

  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private final Graph graph;
  private final String key;
  private final Word replication;

  private record Name(String key, String name, Word replication, int count) {}

  /**
   * Makes the streams of a key. A process need not call this, because it is given its streams.
   *
   * @param key any text; different keys give independent streams
   * @param replication each lane's index, as the bits of a {@code long}
   */
  public Streams(String key, Word replication) {
    this.graph = replication.asDouble().graph();
    this.key = key;
    this.replication = replication;
  }

  /**
   * {@return the version in which a law's draws last changed}
   *
   * @param law the law
   */
  @Internal
  public static int versionOf(Innovations law) {
    boolean hasChanged =
        (law instanceof Innovations.Chisq chisq && !ChiSquare.isSummed(chisq.degrees()))
            || (law instanceof Innovations.Student t && !ChiSquare.isSummed(t.degrees()));
    return hasChanged ? 2 : 1;
  }

  /** {@return the graph that the numbers belong to, which makes constants and tables} */
  public Graph graph() {
    return graph;
  }

  /**
   * {@return independent standard normals on the dates {@code first..last}}
   *
   * @param name the stream; one name always gives the same numbers, so use a new name for each
   *     independent series
   * @param first the first date
   * @param last the last date, not before the first
   */
  public Expr normals(String name, int first, int last) {
    int pairs = (last - first + 2) / 2;
    BoxMuller.Pair pair = BoxMuller.of(words(name, pairs));
    return graph.interleave(first, pair.cosine(), pair.sine()).over(first, last);
  }

  /**
   * {@return independent uniforms strictly between 0 and 1 on the dates {@code first..last}} Each
   * has 51 random bits.
   *
   * @param name the stream; one name always gives the same numbers, so use a new name for each
   *     independent series
   * @param first the first date
   * @param last the last date, not before the first
   */
  public Expr uniforms(String name, int first, int last) {
    return BoxMuller.uniform(words(name, last - first + 1)).startingAt(first);
  }

  /**
   * {@return a stream's first words, dated from 1}
   *
   * @param name the stream
   * @param count the number of words
   */
  @Internal
  public Word words(String name, int count) {
    return graph.shared(
        new Name(key, name, replication, count),
        Word.class,
        () -> Xoshiro256Plus.words(seed(name), count));
  }

  /**
   * The generator's state: each quarter of a SHA-256 digest starts a SplitMix64 sequence, and the
   * replication takes its own place in each.
   */
  List<Expr> seed(String name) {
    ByteBuffer digest = ByteBuffer.wrap(sha256("1\n" + key + "\n" + name));
    List<Expr> state = new ArrayList<>();
    while (digest.hasRemaining()) {
      Word z = replication.times(GOLDEN_GAMMA).plus(digest.getLong());
      z = z.xor(z.shiftRight(30)).times(0xBF58476D1CE4E5B9L);
      z = z.xor(z.shiftRight(27)).times(0x94D049BB133111EBL);
      state.add(z.xor(z.shiftRight(31)).asDouble());
    }
    return state;
  }

  private static byte[] sha256(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
