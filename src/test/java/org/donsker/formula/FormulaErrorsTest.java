package org.donsker.formula;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.donsker.job.Job;
import org.donsker.spec.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaErrorsTest {

  @Test
  void aMistakeHasItsLineAMarkAndTheNearestName() {
    assertThatThrownBy(
            () ->
                Defined.statistic(
                    "value", "x = y - mean(y)   # centred\n\n\ttstat(dif(x), x[t-1]^3)"))
        .hasMessage(
            """
            f.toml:7: unknown function 'dif'; did you mean 'diff'?
                 tstat(dif(x), x[t-1]^3)
                       ^^^""");
  }

  /** The marked text stands between @s. A ; starts a new line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      model | y[t] = @y@ + e[t]                      | is a series, where a number is needed
      model | y[t] = @y[t]@ + e[t]                   | used before it is set; did you mean y[t-1]?
      model | y[t] = @u[t]@; u[t] = e[t]             | used before it is set
      model | y[t] = @a@ * e[t]; a = 2               | used before it is set
      model | a = @y[0]@; y[0] = 1; y[t] = a         | used before it is set
      model | y[t] = @y[t+1]@ + e[t]                 | from the future
      model | y[t] = @e[t + p]@                      | from the future
      model | y[t] = y[@t - 0.5@]                    | must be a whole number, not 0.5
      model | y[t] = y[@2 * t@]                      | a date is t, t - k
      model | y[t] = @eps@[t]                        | unknown series 'eps'
      model | y[t] = @pp@ * e[t]                     | did you mean 'p'?
      model | y[t] = @p@[t]                          | only a variable or an innovation
      model | y[t] = 0.5 @y@[t-1]                    | a product needs *
      model | y[t] = @y@(t-1)                        | is not a function
      model | y[t] = @y_{t-1}@                       | write a date as y[t-1]
      model | y[t] = @(@y[t-1] + e[t]                | never closed
      model | y[t] = y[t-1] @+@                      | the formula ends here
      model | y[t] = y[t-1]; @+@ e[t]                | to continue a line
      model | y[t] = y[t-1]; @- e[t]@                | each line of a model is an equation
      model | y[t] = @mean@(e)                     | works on a whole series
      model | y[t] = 0 < t @<@ 5                     | do not chain
      model | y = @e[t]@                             | for a series write y[t]
      model | @x[t]@ = e[t]                          | no equation for y[t]
      model | @y[t+1]@ = e[t]                        | write the equation for y[t]
      model | y[t] = 1; @y[t]@ = 2                   | has an equation already
      model | @y[1]@ = 0; y[t] = e[t]                | must be 0 or earlier
      model | @e@[t] = 1; y[t] = e[t]                | would hide the built-in name of an innovation
      model | @p@ = 1; y[t] = e[t]                   | would hide the option
      model | y[t] = @sqrt(1 - p^2)@ * e[t]          | undefined or infinite
      model | y[t] = @log(t - 1)@ + e[t]             | undefined or infinite
      value | @diff(y)@                              | must be one number, but this is a series
      value | lrv(y, @t@)                            | must be one number, but 't' is a series
      value | ssr(y, lags(y, @mean(y)@))             | but not on the data
      value | mean(@sum(y)@)                         | must be a series, but 'sum(y)' is one number
      value | @mean(x)@; x = y                        | only the last line
      value | z = mean(@x@); x = y; z                | used before it is set
      value | x = mean(y); @- 1@                     | ignores the one before
      value | @mean@ = 1; mean                       | would hide the built-in name of a function
      value | @n@ = length(y); n                     | would hide the built-in name of the length
      value | @y[0]@                                 | has the dates 1 to 120, and not 0
      value | @std@(y)                               | write sd(x)
      value | @between(y, 0.2)@                      | write between(x, a, b)
      value | max(between(y, 0, @15@))               | from 0 to 1, not 15
      value | sum(@lags(y, 2)@)                      | only among a regression's regressors
      value | @integral@(y)                          | belongs in a limit
      value | tstat(y, t, 1, @2@)                    | collinear: '2'
      value | tstat(y, y[t-1], 1, t, @t - 1@)        | collinear: 't - 1'
      value | coef(y, y[t-1], y[t-2], @lags(diff(y), p)@) | collinear
      value | tstat(@diff(y)@, y, y[t-1])            | fits exactly
      value | @adf(y, trend=lineal)@                 | did you mean 'linear'?
      value | @adf(y, y)@                            | reads 1 series, not 2
      value | lrv(y, @lags=4@)                       | only a statistic takes name=value
      value | sum(y[j] for j @1@..n)                 | expected 'in'
      value | sum(y[j] for j in @n@)                 | an index goes through a..b
      value | sum(y[j] for j in 1..@floor(mean(y))@) | a bound that is known before the run
      value | sum(y[j] for j in @1..1e7@)            | at most 2000000 members
      value | sum(x for x in @interval(0, 1)@)       | only min, max, argmin and argmax
      value | min(x for x in @interval(1, 0)@)       | the lower first
      value | min(ssr(y, lags(y, @floor(x)@)) for x in interval(0, 9)) | not on the data or an interval
      value | sum(@y[j - 1]@ for j in 1..n)          | has the dates 1 to 120, and not 0
      value | sum(y[@j / 2@] for j in 1..50)         | must be a whole number, not 0.5
      value | sum(y[j] for j in 1..2) + @j@          | unknown name 'j'
      value | sum(1 for j in 1..2, @j@ in 1..2)      | stands here twice
      value | sum(y[j] for j in 1..9 if @y > 0@)     | a condition must be one number
      value | sum(each(@y * s@ for s in 1..n))       | must be one number
      value | @min(y[j] for j in 1..0)@              | has no member
      value | sum(y[@0..5@])                         | reach outside 1..n
      value | 1 + @argmin(a * y[b] for a in 1..2, b in 1..2)@ | a, b = argmin
      value | X = (1, t); sum(@X@)                   | is a list
      value | min(tstat(y, y[t-1], 1, t > b, @t <= b@) for b in dates(0.1, 0.9)) | collinear: 't <= b'
      value | f(x) = @f@(x - 1); f(1)                | nothing may call itself
      value | @s@(y)                                 | nothing may call itself
      value | f(x) = x; @f(1, 2)@                    | f takes 1 argument here, not 2
      value | z[t] = @z[t-1] + z[t]@; z[n]           | used before it is set
      value | z[t] = @z[t-1] + mean(z[t-1])@; z[n]   | only date by date
      value | @z[1]@ = 0; y[1]                       | only above a recursion
      value | sum(@x{1}@)                            | no family 'x'
      value | fstat(y, @3@, 1, t)                    | from 1 to all 2
      value | @normal@()                             | only a model can draw
      model | y[t] = student(@0@)                    | must be above 0
      model | y[t] = bernoulli(@p@)                  | from 0 to 1
      model | y[t] = @cumsum(y[t-1]) + e[t]@         | only date by date
      model | u{i}[t] = @u{i+1}@[t-1] for i in 1..2; y[t] = u1[t] | stands for u3
      model | u{i}[t] = 1 for @i in 1..1001@; y[t] = u1[t] | at most 1000 members
      limit | @W^2@                                  | reduce it with integral
      limit | integral(@y@)                          | unknown name 'y'
      limit | W(@2@)                                 | from 0 to 1
      limit | max(@W^2 / (1 - r)@)      | undefined or infinite
      """)
  void mistakesAreMarked(String key, String marked, String complaint) {
    String text = marked.replace("; ", "\n");
    String before = text.substring(0, text.indexOf('@'));
    int line = (key.equals("model") ? 4 : 5) + (int) before.chars().filter(c -> c == '\n').count();
    String mark =
        " ".repeat(4 + before.length() - before.lastIndexOf('\n') - 1)
            + "^".repeat(text.lastIndexOf('@') - text.indexOf('@') - 1);
    String plain = text.replace("@", "");
    assertThatThrownBy(
            () -> {
              var unused =
                  key.equals("model") ? Defined.process(plain) : Defined.statistic(key, plain);
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("f.toml:" + line + ": ")
        .hasMessageContaining(complaint)
        .hasMessageEndingWith("\n" + mark);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [statistic.adf]; tail = 'lower'; value = 'y[1]'               | 1: 'adf' would hide the built-in statistic
      [process.ar]; model = 'y[t] = 1'                              | 1: 'ar' would hide the built-in process
      [process.'a b']; model = 'y[t] = 1'                           | 1: 'a b' cannot be a name
      [process]; model = 'y[t] = 1'                                 | 2: a definition needs a name
      [statistics.s]; value = '1'                                   | 1: a definition starts with a line [statistic.my-name]
      [process.m]; modle = 'y[t] = 1'                               | 2: unknown key 'modle'; did you mean 'model'?
      [process.m]; model = 'y[t] = 1'; seed = 2                     | 3: the key 'seed' belongs at the top
      [process.m]; model = 'y[t] = 1'; options = { burn = 1 }       | 3: 'burn' would hide
      [process.m]; model = 'y[t] = 1'; options = { n = 1 }          | 3: 'n' would hide
      [process.m]; model = 'y[t] = 1'; options = { y = 1 }          | 3: 'y' would hide the series
      [process.m]; model = 'y[t] = 1'; options = { c = [0, 1] }     | 3: an option has one default
      [process.m]; model = 'y[t] = 1'; options = { c = '1' }        | 3: c must be a number, not '1'; a number takes no quotes
      [process.m]; model = 'y[t] = 1'; options = { c = 1, C = 2 }   | 3: options become columns
      [process.m]; model = 'y[t] = 1'; series = ['y', 'y']          | 3: the series 'y' is named twice
      [process.m]; model = "y[t] = 1\\nx[t] = z"                    | 2: unknown name 'z'
      [process.m]; model = ''                                       | 2: the formula is empty
      [statistic.s]; value = 'y[1]'                                 | 1: the statistic 's' needs the key 'tail'
      [statistic.s]; tail = 'lower'                                 | 1: the statistic 's' needs the key 'value' or 'limit'
      [statistic.s]; tail = 'lowr'; value = 'y[1]'                  | 2: unknown tail 'lowr'; did you mean 'lower'?
      [statistic.s]; tail = 'lower'; value = 'y[1]'; null = 'ra'    | 1: the null of s: unknown process 'ra'; did you mean 'ar'?
      include = 'https://example.invalid/a.toml'                    | 1: include takes the path of a .toml file
      include = 'secret.txt'                                        | 1: include takes the path of a .toml file
      """)
  void mistakesAroundAFormulaHaveTheirLine(String toml, String complaint) {
    assertThatThrownBy(() -> Defined.scope(toml.replace("; ", "\n")))
        .hasMessageStartingWith("f.toml:" + complaint);
  }

  @Test
  void aMistakeAtOneLengthOrOptionIsFoundWhenTheJobIsRead() {
    String job =
        """
        [statistic.s]
        tail = "lower"
        options = { p = 1 }
        value = "tstat(y, y[t-p], 1, t > 30)"
        [[experiment]]
        process = "ar(phi=1)"
        statistics = "%s"
        n = [%s, 100]
        """;
    assertThatThrownBy(() -> Job.parse("j", job.formatted("s", 25), Job.Overrides.NONE))
        .hasMessageStartingWith("j:8: j:4: the regression is collinear: 't > 30'");
    assertThatThrownBy(() -> Job.parse("j", job.formatted("s(p=1.5)", 50), Job.Overrides.NONE))
        .hasMessageStartingWith("j:7: s(p=1.5): j:4: a lag must be a whole number");
    assertThatThrownBy(() -> Job.parse("j", job.formatted("s", 4), Job.Overrides.NONE))
        .hasMessage("j:8: n = 4 is too short for s, which needs at least 5");
  }
}
