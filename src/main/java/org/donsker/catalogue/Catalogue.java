package org.donsker.catalogue;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.donsker.random.Streams;
import org.donsker.spec.Spec;
import org.donsker.spec.Wording;
import org.donsker.statistic.StatisticSpec;
import org.donsker.support.Resources;

/** Surfaces for many statistics. An entry is parsed only when it is asked for. */
public final class Catalogue {
  private static final String BLANK_LINE = "\n\n";

  /** The most, as a share of the sample, by which rounding may shorten the trimming. */
  private static final double MAX_ROUNDING = 0.003;

  /** The same rounding moves the size further with lags, which narrow the law, or in a window. */
  private static final double MAX_SENSITIVE_ROUNDING = 0.001;

  private final long seed;
  private final int streamVersion;
  private final List<String> texts;
  private final Map<String, List<CatalogueEntry>> byId = new ConcurrentHashMap<>();

  private static final class Shipped {
    static final Catalogue CATALOGUE =
        parse(Resources.text("/org/donsker/catalogue/catalogue.txt"));
  }

  private Catalogue(long seed, int streamVersion, List<String> texts) {
    this.seed = seed;
    this.streamVersion = streamVersion;
    this.texts = List.copyOf(texts);
  }

  /** The one in the jar. */
  public static Catalogue shipped() {
    return Shipped.CATALOGUE;
  }

  /** A catalogue of entries that were simulated from this seed, on the present streams. */
  public static Catalogue of(long seed, List<CatalogueEntry> entries) {
    return new Catalogue(
        seed,
        Streams.VERSION,
        entries.stream().map(entry -> CatalogueText.write(entry).strip()).toList());
  }

  static Catalogue parse(String text) {
    String plain = text.replace("\r", "").strip();
    List<String> blocks = new ArrayList<>();
    for (int start = 0; start < plain.length(); ) {
      int found = plain.indexOf(BLANK_LINE, start);
      int end = found < 0 ? plain.length() : found;
      blocks.add(plain.substring(start, end));
      start = end + BLANK_LINE.length();
    }
    String[] origin = blocks.get(1).split("\t", -1);
    return new Catalogue(
        Long.parseLong(origin[0]), Integer.parseInt(origin[1]), blocks.subList(2, blocks.size()));
  }

  /** The form in which it is shipped. */
  public String text() {
    return CatalogueText.LEGEND
        + ("\n" + seed + "\t" + streamVersion)
        + texts.stream().map(text -> BLANK_LINE + text).collect(joining())
        + "\n";
  }

  public long seed() {
    return seed;
  }

  public int streamVersion() {
    return streamVersion;
  }

  public List<CatalogueEntry> entries() {
    return texts.stream().map(CatalogueText::read).toList();
  }

  /** The entries of the statistics with these ids, or all if none is named. */
  public List<CatalogueEntry> entriesOf(List<String> ids) {
    for (String id : ids) {
      if (entries(id).isEmpty()) {
        throw Wording.unknown(
            "statistic of the catalogue",
            id,
            entries().stream()
                .map(entry -> entry.statistic().statistic().id())
                .distinct()
                .toList());
      }
    }
    return ids.isEmpty()
        ? entries()
        : ids.stream().distinct().flatMap(id -> entries(id).stream()).toList();
  }

  private List<CatalogueEntry> entries(String id) {
    return byId.computeIfAbsent(
        id,
        unused ->
            texts.stream()
                .filter(text -> CatalogueText.isOf(text, id))
                .map(CatalogueText::read)
                .toList());
  }

  /** The entry of exactly what this statistic is at this length, if it may be trusted there. */
  Optional<CatalogueEntry> finite(StatisticSpec statistic, int n) {
    if (!statistic.statistic().isShipped()) {
      return Optional.empty();
    }
    StatisticSpec fixed = statistic.fixedAt(n);
    return entries(statistic.statistic().id()).stream()
        .filter(entry -> !entry.isFunctional() && entry.statistic().equals(fixed))
        .filter(entry -> n >= entry.shortest() && (n <= entry.longest() || isOpenEnded(entry)))
        .filter(entry -> hasFittedTrimming(fixed, n))
        .findFirst();
  }

  /**
   * Whether the entry holds past its longest length. It does not if the limit had to come from the
   * functional, because the statistic itself converges too slowly to be extrapolated.
   */
  public boolean isOpenEnded(CatalogueEntry entry) {
    return givesLimit(entry)
        && limit(entry.statistic()).filter(CatalogueEntry::isFunctional).isEmpty();
  }

  /**
   * Not with lags, whose effect at the fitted lengths is too large, nor if an entry like it reaches
   * further.
   */
  private boolean givesLimit(CatalogueEntry entry) {
    return !entry.statistic().hasLags()
        && entries(entry.statistic().statistic().id()).stream()
            .filter(
                other ->
                    other.statistic().equals(entry.statistic())
                        && other.isFunctional() == entry.isFunctional())
            .noneMatch(other -> other.longest() > entry.longest());
  }

  /**
   * A trimming or window is a whole number of values at the fitted lengths; at n it must nearly be.
   */
  static boolean hasFittedTrimming(StatisticSpec statistic, int n) {
    boolean isSensitive = statistic.hasLags() || statistic.trimming() == 0;
    return statistic.roundingAt(n) <= (isSensitive ? MAX_SENSITIVE_ROUNDING : MAX_ROUNDING);
  }

  /** The entry whose asymptotes give this statistic's limit: a functional's, else the sharpest. */
  Optional<CatalogueEntry> limit(StatisticSpec statistic) {
    Spec key = statistic.limitKey();
    // A user's definition may have the name of one that is shipped.
    if (!statistic.statistic().isShipped() && key.id().equals(statistic.statistic().id())) {
      return Optional.empty();
    }
    return entries(key.id()).stream()
        .filter(entry -> entry.statistic().limitLaw().isEmpty() && givesLimit(entry))
        .filter(entry -> entry.statistic().limitKey().equals(key))
        .min(
            Comparator.comparing((CatalogueEntry entry) -> !entry.isFunctional())
                .thenComparingDouble(Catalogue::usualError));
  }

  private static double usualError(CatalogueEntry entry) {
    return entry.surfaceOf(0.05).orElseThrow().asymptote().error();
  }
}
