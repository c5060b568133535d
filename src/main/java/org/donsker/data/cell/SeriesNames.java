package org.donsker.data.cell;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.donsker.spec.Wording;

/** Names for series, and the wording of notes about them. */
public final class SeriesNames {
  private static final int MAX_LISTED = 45;

  private SeriesNames() {}

  /**
   * A short name for each of several series, given all the labels of each: the labels that are
   * needed to tell them apart, or label {@code usual} if there is nothing to tell apart.
   */
  public static List<String> distinguish(List<List<String>> labels, int usual) {
    int depth = labels.isEmpty() ? 0 : labels.get(0).size();
    List<Integer> needed =
        telling(
            IntStream.range(0, depth).boxed().toList(),
            level -> labels.stream().map(own -> own.get(level)).toList());
    List<Integer> shown = needed.isEmpty() && depth > 0 ? List.of(usual) : needed;
    return labels.stream()
        .map(own -> shown.stream().map(own::get).collect(joining(" ")).strip())
        .toList();
  }

  /** The levels that each tell more items apart than those before them do. */
  private static List<Integer> telling(List<Integer> levels, IntFunction<List<String>> labels) {
    List<Integer> needed = new ArrayList<>();
    List<String> keys = List.of();
    long groups = 1;
    for (int level : levels) {
      List<String> finer = join(keys, labels.apply(level));
      long count = finer.stream().distinct().count();
      if (count > groups) {
        needed.add(level);
        keys = finer;
        groups = count;
      }
    }
    return needed;
  }

  private static List<String> join(List<String> keys, List<String> more) {
    return keys.isEmpty()
        ? more
        : IntStream.range(0, keys.size()).mapToObj(i -> keys.get(i) + '\0' + more.get(i)).toList();
  }

  public static String list(Collection<String> names) {
    String first = names.stream().limit(MAX_LISTED).map(Wording::quote).collect(joining(", "));
    int more = names.size() - MAX_LISTED;
    return more > 0 ? first + " and " + more + " more" : first;
  }

  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** A user's text made safe for a message, without quotes. */
  public static String plain(String text) {
    String quoted = Wording.quote(text);
    return quoted.substring(1, quoted.length() - 1);
  }
}
