package org.donsker.inference;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.donsker.data.Series;
import org.donsker.table.Column;
import org.donsker.table.Digits;
import org.donsker.table.Table;
import org.jspecify.annotations.Nullable;

/** The table that {@code test} prints: whole for programs, and narrower for people. */
final class TestTables {
  /** A result and where it belongs. Outside the battery it has no question and no verdict. */
  record Line(Series series, String question, TestResult result, Optional<Verdict> verdict) {
    /** The episodes, in the series' own dates; empty if there are none. */
    String episodes() {
      List<String> dates = series.labels();
      return result.episodes().stream()
          .map(
              e ->
                  dates.get(e.first()) + (e.last() > e.first() ? " to " + dates.get(e.last()) : ""))
          .collect(joining("; "));
    }

    /** Whether the last episode lasts to the end of the series. */
    boolean isRunning() {
      return result.episodes().stream().anyMatch(e -> e.last() == series.labels().size() - 1);
    }

    /** The joint p-value of the null that this result tests. */
    Optional<Double> jointPValue() {
      return verdict
          .flatMap(
              found -> BatteryMember.of(result).flatMap(member -> found.test(member.hypothesis)))
          .map(Verdict.JointTest::pValue);
    }
  }

  private record Field(Column column, Function<Line, @Nullable Object> value) {}

  private TestTables() {}

  static Table forMachines(List<Line> lines) {
    return table(
        lines,
        List.of(
            text("statistic", line -> line.result.statistic()),
            observations("observations"),
            new Field(Column.decimal("value"), line -> line.result.value()),
            part(Column.decimal("p_value"), Significance::pValue),
            part(Column.decimal("std_error"), Significance::stdError),
            part(Column.decimal("critical_1"), Significance::critical1),
            part(Column.decimal("critical_5"), Significance::critical5),
            part(Column.decimal("critical_10"), Significance::critical10),
            lags(),
            breakDate("break_date"),
            text("null", line -> line.result.nullHypothesis()),
            part(Column.whole("replications"), Significance::replications),
            part(Column.text("distribution"), Significance::source),
            text("series", line -> line.series.name()),
            text("question", Line::question),
            note(),
            method(),
            part(Column.of("p_is_bound", Column.Type.FLAG), Significance::isBound),
            new Field(Column.decimal("joint_p_value"), line -> line.jointPValue().orElse(null)),
            text("verdict", line -> line.verdict.map(v -> v.conclusion().toString()).orElse("")),
            text("episodes", Line::episodes),
            new Field(
                Column.of("episode_is_running", Column.Type.FLAG),
                line -> line.episodes().isEmpty() ? null : line.isRunning()),
            root("root_lower", Verdict.Root::lower),
            root("root_upper", Verdict.Root::upper),
            text(
                "verdict_break_date",
                line ->
                    line.verdict
                        .flatMap(Verdict::trendBreak)
                        .map(found -> line.series.labels().get(found.index()))
                        .orElse(""))));
  }

  static Table forPeople(List<Line> lines) {
    return withoutIdleColumns(
            table(
                lines,
                List.of(
                    text("series", line -> line.series.name()),
                    text("statistic", line -> line.result.statistic()),
                    text("null", line -> line.result.nullHypothesis()),
                    new Field(Column.decimal("value"), line -> rounded(line.result.value(), 4)),
                    pValues(lines),
                    part(
                        Column.estimate("s.e.", "s.e."),
                        s -> s.stdError() > 0 ? s.stdError() : null),
                    part(Column.decimal("1%"), s -> rounded(s.critical1(), 3)),
                    part(Column.decimal("5%"), s -> rounded(s.critical5(), 3)),
                    part(Column.decimal("10%"), s -> rounded(s.critical10(), 3)),
                    lags(),
                    observations("obs"),
                    breakDate("break"),
                    method(),
                    note())))
        .select(
            column ->
                !column.name().equals("method")
                    || lines.stream().anyMatch(line -> !line.question.isEmpty()));
  }

  /** Without the columns that are empty, nor the name of the series if there is just one. */
  static Table withoutIdleColumns(Table table) {
    return table.select(
        column ->
            column.name().equals("series")
                ? table.rows().stream().map(row -> row.text("series")).distinct().count() > 1
                : table.rows().stream().anyMatch(row -> row.get(column.name()) != null));
  }

  /** A column that holds a bound is text, for its sign. */
  private static Field pValues(List<Line> lines) {
    if (lines.stream()
        .flatMap(line -> line.result.significance().stream())
        .noneMatch(Significance::isBound)) {
      return part(Column.estimate("p", "s.e."), TestTables::shownP);
    }
    return part(
        Column.text("p"),
        s ->
            s.isBound()
                ? (s.pValue() < 0.5 ? "<" : ">") + Digits.plain(s.pValue())
                : Digits.supportedBy(shownP(s), s.stdError()));
  }

  private static Field method() {
    return part(Column.text("method"), s -> s.method().map(PValueMethod::toString).orElse(null));
  }

  private static double shownP(Significance significance) {
    return significance.stdError() > 0 ? significance.pValue() : rounded(significance.pValue(), 3);
  }

  private static double rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  private static Table table(List<Line> lines, List<Field> fields) {
    Table.Builder table = new Table.Builder("tests", fields.stream().map(Field::column).toList());
    for (Line line : lines) {
      List<@Nullable Object> row = new ArrayList<>();
      fields.forEach(field -> row.add(field.value.apply(line)));
      table.addRow(row);
    }
    return table.build();
  }

  private static Field text(String name, Function<Line, String> value) {
    return new Field(
        Column.text(name), line -> value.apply(line).isEmpty() ? null : value.apply(line));
  }

  private static Field part(Column column, Function<Significance, @Nullable Object> value) {
    return new Field(column, line -> line.result.significance().map(value).orElse(null));
  }

  private static Field observations(String name) {
    return new Field(
        Column.whole(name),
        line -> Double.isNaN(line.result.value()) ? null : line.result.observations());
  }

  private static Field lags() {
    return new Field(Column.whole("lags"), line -> boxed(line.result.lags()).orElse(null));
  }

  private static Field breakDate(String name) {
    return text(
        name, line -> boxed(line.result.breakIndex()).map(line.series.labels()::get).orElse(""));
  }

  private static Field root(String name, Function<Verdict.Root, Double> end) {
    return new Field(
        Column.decimal(name), line -> line.verdict.flatMap(Verdict::root).map(end).orElse(null));
  }

  private static Field note() {
    return text("note", line -> line.result.problem().orElse(""));
  }

  private static Optional<Integer> boxed(OptionalInt value) {
    return value.stream().boxed().findAny();
  }
}
