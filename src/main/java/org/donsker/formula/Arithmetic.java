package org.donsker.formula;

import java.util.List;
import java.util.Map;
import org.donsker.formula.value.Operand;
import org.donsker.formula.value.ValuePool;
import org.donsker.lanes.Graph;
import org.donsker.spec.BadInputException;

/** An arithmetic expression in named numbers, such as {@code 1 - c/n}. */
public final class Arithmetic {
  private Arithmetic() {}

  /**
   * Evaluates an expression with the operators and the functions of one date that formulas have.
   *
   * @param text the expression
   * @param names the value of each name that it may use, beside {@code pi}
   * @return a finite number
   * @throws BadInputException if there is none; the message marks the place, on lines of its own
   */
  public static double evaluate(String text, Map<String, Double> names) {
    return evaluate(text, new Signature.Arguments(names, Map.of()));
  }

  static double evaluate(String text, Signature.Arguments names) {
    FormulaText source = new FormulaText(text, "", 1, false);
    List<Term> lines = FormulaParser.lines(source, name -> false);
    if (lines.size() > 1) {
      throw source.error(lines.get(1), "one expression is needed here");
    }
    Compilation run = new Compilation(new ValuePool(new Graph(), true, false));
    Checker checker =
        new Checker(run, source, names) {
          /** The branch that is not taken may have no meaning, as when an option is a word. */
          @Override
          Meaning call(Term term) {
            return term.isCall("ifelse")
                    && term.args().size() == 3
                    && term.arg(0).contains(part -> part.kind() == Term.Kind.WORD)
                ? meaning(term.arg(constant(term.arg(0), "this condition") != 0 ? 1 : 2))
                : super.call(term);
          }

          @Override
          Operand index(Term term) {
            throw source.error(term, "only a series has dates");
          }
        };
    double value = checker.constant(lines.get(0), "it");
    if (!Double.isFinite(value)) {
      throw source.error(
          run.firstUndefined == null ? lines.get(0) : run.firstUndefined.term(),
          "this is undefined or infinite");
    }
    return value + 0.0;
  }
}
