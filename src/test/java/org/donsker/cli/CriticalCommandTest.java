package org.donsker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.donsker.cli.Studies.Printed;
import org.donsker.table.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code critical} and {@code catalogue}, from the arguments to what is printed. */
class CriticalCommandTest {
  private static Printed run(String arguments) {
    return Studies.donsker((Object[]) arguments.split(" "));
  }

  @Test
  void eachRowSaysWhereItsValueCameFrom() {
    Printed run =
        run(
            "critical adf(lags=[0,1]) lee --n 137,inf --level 0.05 --replications 2e3 --format csv");
    assertThat(run.out().lines())
        .map(line -> line.replaceFirst(",-?\\d\\.\\d{4,},[\\d.eE-]+,", ",_,_,"))
        .containsExactly(
            "statistic,n,level,tail,critical_value,std_error,source",
            "adf(lags=0),137,0.05,lower,_,_,catalogue",
            "adf(lags=0),inf,0.05,lower,_,_,catalogue",
            "adf(lags=1),137,0.05,lower,_,_,simulated",
            "adf(lags=1),inf,0.05,lower,_,_,catalogue",
            "lee,137,0.05,upper,_,_,catalogue",
            "lee,inf,0.05,upper,_,_,closed form");
  }

  @ParameterizedTest
  @EnumSource
  void everyFormatWorks(Format format) {
    assertThat(run("critical adf --n inf --format " + format).out()).contains("2.86", "catalogue");
    assertThat(run("catalogue --format " + format).out()).contains("30", "mccabe-tremayne");
  }

  @Test
  void aLimitOutsideTheCatalogueIsExtrapolated() {
    Printed run = run("critical kurozumi(break=0.25) --n inf --replications 1000");
    assertThat(run.out()).contains("simulated");
    assertThat(run.err()).doesNotContain("warning");
  }

  @Test
  void theBatterysAsymptoticPValuesNeedNoSimulation() {
    for (String trend : new String[] {"constant", "linear"}) {
      Printed run =
          run("test examples/us-gdp.csv --log -p asymptotic --format csv --trend " + trend);
      assertThat(run.out().lines().skip(1))
          .hasSize(11)
          .allMatch(line -> line.matches(".*limit law \\((catalogue|closed form)\\).*"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          critical adf; --n
          critical adff --n 100; did you mean 'adf'
          critical adf --n 0; --n must be inf or a whole number
          critical adf --n 13.5; --n must be inf or a whole number
          critical adf --n 2; too short for adf
          critical adf --n 100 --level 5; strictly between 0 and 1
          critical adf --n 100 --replications 0; --replications must be from 1
          critical adf --n 10 --replications 100; too few for level 0.01
          critical adf --n inf --simulate; needs a finite --n
          critical kurozumi-date --n 100; is not a test
          catalogue --check sizes --from x; leave out --from
          """)
  void badInputIsNamed(String arguments, String complaint) {
    Printed run = run(arguments);
    assertThat(run.status()).isEqualTo(ErrorReport.BAD_INPUT);
    assertThat(run.err()).contains(complaint);
    assertThat(run.out()).isEmpty();
  }
}
