package org.donsker.view;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.donsker.formula.FormulaScope;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Declaration;
import org.donsker.spec.Option;
import org.donsker.spec.Settings;
import org.donsker.spec.Spec;
import org.donsker.spec.Wording;
import org.donsker.statistic.IntervalMethod;
import org.donsker.statistic.Statistic;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Tail;
import org.donsker.table.Column;
import org.donsker.table.Escapes;
import org.donsker.table.Table;

/** What processes and statistics declare, as text, as a table and as a page of the manual. */
public record ReferencePage(List<Declaration> declarations) {
  private static final String PREFACE =
      """
      # Reference

      Every process and statistic, as `bin/donsker list --format markdown` prints them. [Jobs](jobs.md#specs) says how
      to write a spec. Nulls, tails and minimum lengths are those at the default options. A length counts the values that
      a statistic reads, from y_0 or y_1 to y_n.
      """;

  private enum Kind {
    PROCESS("Processes"),
    STATISTIC("Statistics"),
    INTERVAL("Intervals");

    private final String title;

    Kind(String title) {
      this.title = title;
    }

    static Kind of(Declaration declaration) {
      return declaration instanceof IntervalMethod
          ? INTERVAL
          : declaration instanceof Statistic ? STATISTIC : PROCESS;
    }
  }

  /** {@code inFull} explains each option. */
  public void printText(boolean inFull, PrintWriter out) {
    for (Kind kind : kinds()) {
      out.println(kind.title + ":");
      for (Declaration declaration : ofKind(kind)) {
        String names = declaration.options().stream().map(Option::name).collect(joining(", "));
        out.println("  " + declaration.id() + (names.isEmpty() ? "" : "(" + names + ")"));
        out.println("      " + description(declaration));
        if (inFull) {
          atDefaults(declaration).ifPresent(spec -> out.println("      " + behaviour(spec)));
          for (Option<?> option : declaration.options()) {
            String absent = option.whenAbsent().map(value -> "default " + value).orElse("required");
            out.printf(
                "      %s: %s (%s; %s)%n", option.name(), option.help(), option.accepts(), absent);
          }
          FormulaScope.textOf(declaration).ifPresent(text -> out.println("\n" + text + "\n"));
        }
      }
      out.println();
    }
  }

  public void printMarkdown(PrintWriter out) {
    out.print(PREFACE);
    for (Kind kind : kinds()) {
      String links =
          ofKind(kind).stream()
              .map(it -> "[`%1$s`](#%1$s)".formatted(it.id()))
              .collect(joining(", "));
      out.print("\n## " + kind.title + "\n\n" + links + "\n");
      ofKind(kind).forEach(declaration -> printMarkdown(declaration, out));
    }
  }

  private static void printMarkdown(Declaration declaration, PrintWriter out) {
    out.print(
        "\n### " + declaration.id() + "\n\n" + Escapes.markdown(description(declaration)) + "\n");
    atDefaults(declaration)
        .ifPresent(spec -> out.print("\n" + Escapes.markdown(behaviour(spec)) + "\n"));
    if (!declaration.options().isEmpty()) {
      out.print("\n| Option | Meaning | Values | Default |\n|---|---|---|---|\n");
    }
    for (Option<?> option : declaration.options()) {
      out.print(
          "| `%s` | %s | %s | %s |\n"
              .formatted(
                  option.name(),
                  Escapes.markdown(option.help()),
                  Escapes.markdown(option.accepts()),
                  Escapes.markdown(option.whenAbsent().orElse("required"))));
    }
    FormulaScope.textOf(declaration)
        .ifPresent(
            text ->
                out.print(
                    "\n<details><summary>Its formula</summary>\n\n```toml\n"
                        + text
                        + "\n```\n\n</details>\n"));
  }

  /** A row for each process or statistic, followed by one for each of its options. */
  public Table table() {
    Table.Builder table =
        new Table.Builder(
            "list",
            List.of(
                Column.text("kind"),
                Column.text("id"),
                Column.text("option"),
                Column.text("values"),
                Column.text("default"),
                Column.text("description"),
                Column.text("tail"),
                Column.whole("least_length")));
    for (Declaration declaration : declarations) {
      String kind = Wording.word(Kind.of(declaration));
      Optional<StatisticSpec> spec = atDefaults(declaration);
      table.add(
          kind,
          declaration.id(),
          null,
          null,
          null,
          description(declaration),
          spec.map(it -> Wording.word(it.tail())).orElse(null),
          spec.map(StatisticSpec::leastLength).orElse(null));
      for (Option<?> option : declaration.options()) {
        String absent = option.whenAbsent().orElse("required");
        table.add(
            kind,
            declaration.id(),
            option.name(),
            option.accepts(),
            absent,
            option.help(),
            null,
            null);
      }
    }
    return table.build();
  }

  private List<Kind> kinds() {
    return declarations.stream().map(Kind::of).distinct().sorted().toList();
  }

  private List<Declaration> ofKind(Kind kind) {
    return declarations.stream().filter(declaration -> Kind.of(declaration) == kind).toList();
  }

  private static String description(Declaration declaration) {
    return declaration.description()
        + (declaration instanceof Statistic statistic ? " " + statistic.citation() + "." : "");
  }

  /** Empty for a process, and for a statistic that cannot do without some option. */
  private static Optional<StatisticSpec> atDefaults(Declaration declaration) {
    try {
      return declaration instanceof Statistic statistic
          ? Optional.of(
                  new StatisticSpec(
                      statistic, new Settings(statistic, new Spec(statistic.id(), Map.of()))))
              .filter(spec -> !spec.nullProcess().series().isEmpty())
          : Optional.empty();
    } catch (BadInputException needsOptions) {
      return Optional.empty();
    }
  }

  private static String behaviour(StatisticSpec spec) {
    String test =
        spec.tail() == Tail.NONE
            ? "Tail: none, for it is an estimate."
            : "Null: %s, simulated by %s. Tail: %s."
                .formatted(
                    spec.statistic().nullHypothesis(spec.settings()),
                    spec.nullProcess(),
                    Wording.word(spec.tail()));
    return "%s Minimum length: %s, from y_%s."
        .formatted(test, spec.leastLength(), spec.statistic().firstDate());
  }
}
