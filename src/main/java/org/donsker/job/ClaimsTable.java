package org.donsker.job;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.donsker.formula.Claims;
import org.donsker.formula.DeclaredOption;
import org.donsker.formula.DeclaredOption.Bounds;
import org.donsker.process.DescribedProcess.Nuisance;
import org.donsker.process.Truth;
import org.donsker.spec.Numbers;
import org.donsker.spec.Wording;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.Weakness;
import org.jspecify.annotations.Nullable;

/** Reads what a definition, or one of its options, declares of itself. */
record ClaimsTable(TomlEntry table) {
  static final List<String> OF_PROCESS =
      List.of("truths", "nuisances", "root", "random_root", "tame");
  static final List<String> OF_STATISTIC =
      List.of(
          "citation",
          "hypothesis",
          "law",
          "invariance",
          "weaknesses",
          "first_date",
          "least_length",
          "any_root",
          "root_term",
          "same_limit",
          "undefined");

  private static final Pattern RANGE = Pattern.compile("([\\[(])([^,]+),([^,]+)([\\])])");

  Claims.OfStatistic statistic() {
    return new Claims.OfStatistic(
        text("citation"),
        byOption("hypothesis", ClaimsTable::plain),
        byOption("law", ClaimsTable::plain),
        byOption("invariance", entry -> constant(entry, entry.text(), Invariance.values()).name()),
        new HashSet<>(
            items("weaknesses").stream()
                .map(item -> constant(item, item.text(), Weakness.values()))
                .toList()),
        table.find("first_date").map(entry -> (int) entry.whole(0, 1)).orElse(1),
        text("least_length"),
        table.find("any_root").map(TomlEntry::flag).orElse(false),
        table.find("root_term").map(TomlEntry::flag).orElse(null),
        text("same_limit"),
        text("undefined"));
  }

  Claims.OfProcess process(List<String> options) {
    Map<Truth, String> truths = new EnumMap<>(Truth.class);
    fields("truths")
        .forEach(field -> truths.put(constant(field, field.key(), Truth.values()), plain(field)));
    Map<String, Nuisance> nuisances = new LinkedHashMap<>();
    for (TomlEntry field : fields("nuisances")) {
      if (!options.contains(field.key())) {
        throw Wording.unknown("option", field.key(), options).at(field.place());
      }
      nuisances.put(field.key(), constant(field, field.text(), Nuisance.values()));
    }
    return new Claims.OfProcess(
        truths,
        nuisances,
        items("root").stream().map(ClaimsTable::plain).toList(),
        text("random_root"),
        text("tame"));
  }

  /** For each condition, the complaint if it does not hold. */
  Map<String, String> requirements() {
    Map<String, String> complaints = new LinkedHashMap<>();
    fields("requires").forEach(field -> complaints.put(field.key(), plain(field)));
    return complaints;
  }

  DeclaredOption option() {
    table.allowOnly(
        List.of("about", "default", "rule", "values", "range", "whole", "each"), List.of(), "");
    Optional<TomlEntry> fallback = table.find("default");
    List<String> values =
        new ArrayList<>(items("values").stream().map(ClaimsTable::plain).toList());
    if (fallback.filter(entry -> entry.value() instanceof Boolean).isPresent()) {
      values = List.of("true", "false");
    }
    Bounds range =
        table
            .find("whole")
            .map(entry -> bounds(entry, true))
            .or(() -> table.find("range").map(entry -> bounds(entry, false)))
            .orElse(values.isEmpty() ? Bounds.ANY : null);
    DeclaredOption option =
        new DeclaredOption(
            table.find("about").map(ClaimsTable::plain).orElse("an option of the formula"),
            fallback.map(ClaimsTable::plain).orElse(null),
            fallback.isPresent() ? null : text("rule"),
            List.copyOf(values),
            range,
            table.find("each").map(TomlEntry::flag).orElse(false));
    fallback.ifPresent(entry -> entry.check(() -> option.read(plain(entry))));
    return option;
  }

  private static Bounds bounds(TomlEntry entry, boolean isWhole) {
    Matcher range =
        RANGE.matcher(entry.value() instanceof String text ? text.replace(" ", "") : "");
    if (!range.matches()
        || !Stream.of(range.group(2), range.group(3))
            .allMatch(end -> end.matches("-?inf") || Numbers.isNumber(end))) {
      throw entry.mustBe("an interval in quotes, such as \"[0, 100]\" or \"(0, inf)\"");
    }
    Function<String, Double> end = text -> Double.valueOf(text.replace("inf", "Infinity"));
    return new Bounds(
        end.apply(range.group(2)),
        range.group(1).equals("["),
        end.apply(range.group(3)),
        range.group(4).equals("]"),
        isWhole);
  }

  Claims.ByOption byOption(String key, Function<TomlEntry, String> read) {
    Map<String, String> cases = new LinkedHashMap<>();
    table
        .find(key)
        .ifPresent(
            entry -> {
              if (entry.isTable()) {
                entry.fields().forEach(field -> cases.put(field.key(), read.apply(field)));
              } else {
                cases.put(Claims.ByOption.DEFAULT, read.apply(entry));
              }
            });
    return new Claims.ByOption(cases);
  }

  private @Nullable String text(String key) {
    return table.find(key).map(ClaimsTable::plain).orElse(null);
  }

  private List<TomlEntry> items(String key) {
    return table.find(key).map(TomlEntry::items).orElse(List.of());
  }

  private List<TomlEntry> fields(String key) {
    return table.find(key).map(TomlEntry::fields).orElse(List.of());
  }

  /** A number, a flag or a text, on one line. */
  static String plain(TomlEntry entry) {
    return entry.value() instanceof Number
        ? Numbers.format(entry.number())
        : entry.value() instanceof Boolean flag
            ? flag.toString()
            : entry.text().replaceAll("[\\s\\p{Cc}]+", " ").strip();
  }

  private static <E extends Enum<E>> E constant(TomlEntry entry, String word, E[] all) {
    List<String> words = Stream.of(all).map(Wording::word).toList();
    if (!words.contains(word)) {
      throw Wording.unknown("value", word, words).at(entry.place());
    }
    return all[words.indexOf(word)];
  }
}
