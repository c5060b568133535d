package org.donsker.formula;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;

/** What to say of a name that has no meaning. */
final class NameAdvice {
  /** Names from R and Python, with what stands for them here. */
  private static final Map<String, String> FOREIGN =
      Map.ofEntries(
          Map.entry("std", "sd(x)"),
          Map.entry("ln", "log(x)"),
          Map.entry("lag", "x[t-1]"),
          Map.entry("len", "length(x)"),
          Map.entry("pow", "a^b"),
          Map.entry("pmax", "max(a, b)"),
          Map.entry("pmin", "min(a, b)"),
          Map.entry("sup", "max(x)"),
          Map.entry("inf", "min(x)"),
          Map.entry("if", "ifelse(condition, a, b)"),
          Map.entry("where", "ifelse(condition, a, b)"),
          Map.entry("ceil", "ceiling(x)"),
          Map.entry("range", "a..b"),
          Map.entry("seq", "a..b"),
          Map.entry("cummax", "each(max(x[1..s]) for s in 1..n)"),
          Map.entry("cummin", "each(min(x[1..s]) for s in 1..n)"),
          Map.entry("prod", "exp(sum(log(x)))"),
          Map.entry("tanh", "1 - 2 / (exp(2 * x) + 1)"));

  /** Functions of other languages that look like a slip of the finger, and are none. */
  private static final Set<String> ABSENT =
      Set.of("tan", "sinh", "cosh", "asin", "acos", "log2", "log10", "rep", "dnorm");

  private static final int MAX_LISTED = 60;

  private NameAdvice() {}

  static BadInputException unknownName(Checker checker, Term term, String name) {
    FormulaText source = checker.source;
    if (term.kind() == Term.Kind.MEMBER) {
      return source.error(
          term,
          name.equals(term.name())
              ? "there is no family '%s'; write a date as y[t-1], and group with ( )"
                  .formatted(name)
              : "%s stands for %s, which does not exist".formatted(source.quote(term), name));
    }
    if (List.of("T", "N", "nobs").contains(name) && checker.scope.has(Checker.LENGTH)) {
      return source.error(term, "unknown name %s; the length is n".formatted(source.quote(term)));
    }
    if (checker.scope.has(NameScope.member(name, 1))
        && checker.scope.has(NameScope.member(name, 2))) {
      return source.error(
          term, "unknown name '%1$s'; a member of that family is %1$s{i}".formatted(name));
    }
    return unknown(source, term, "name", checker.validNames());
  }

  static BadInputException unknownFunction(Checker checker, Term call) {
    String name = call.name();
    FormulaText source = checker.source;
    if (call.isCall("..")) {
      return source.error(call, "a range stands after 'in', or in brackets as in y[a..b]");
    }
    if (call.isCall(FormulaParser.POINT)) {
      return source.error(call, "a member takes a date in square brackets, and a product needs *");
    }
    if (checker.validNames().contains(name)) {
      return source.error(
          call.head(),
          "'%1$s' is not a function; write a product as %1$s * (...), and a date as %1$s[t-1]"
              .formatted(name));
    }
    String advice =
        Searches.NAMES.contains(name) || name.equals(MemberSet.INTERVAL)
            ? "%s belongs to a search, as in %s(f(x) for x in %s)"
                .formatted(
                    name,
                    name.equals(MemberSet.INTERVAL) ? "min" : name,
                    name.equals(MemberSet.INTERVAL) ? "interval(0, 1)" : "1..k")
            : RandomDraws.NAMES.contains(name)
                ? "only a model can draw from " + name
                : ABSENT.contains(name)
                    ? "formulas have no function '%s'".formatted(name)
                    : FOREIGN.containsKey(name)
                        ? "unknown function '%s'; write %s".formatted(name, FOREIGN.get(name))
                        : null;
    return advice != null
        ? source.error(call.head(), advice)
        : unknown(source, call.head(), "function", checker.functionNames());
  }

  static BadInputException unknown(FormulaText source, Term term, String kind, List<String> valid) {
    List<String> some =
        kind.equals("function")
            ? valid
            : valid.stream().filter(name -> !name.matches(".*\\d\\d")).limit(MAX_LISTED).toList();
    return source.error(
        term, String.valueOf(Wording.unknown(kind, term.name(), some).getMessage()));
  }
}
