package org.donsker.data.dates;

import org.donsker.data.ReadOptions.DateOrder;

/** One way to read a spelling that has several. Of those that fit equally, the first is taken. */
enum DateReading {
  DECIMAL_YEAR("are years with fractions"),
  FISCAL_YEAR("are fiscal years"),
  /** Also the plain reading, in which {@code 1959-03} is March. */
  DAY_FIRST("have the day first"),
  MONTH_FIRST("have the month first"),
  YEAR_FIRST("have the year first"),
  QUARTER("count quarters"),
  HALF_YEAR("count half-years"),
  WEEK("count weeks"),
  /** Months stored as decimals, so that October has lost its zero. */
  TWO_DECIMALS("ending in .1 are October");

  private final String description;

  DateReading(String description) {
    this.description = description;
  }

  static DateReading of(DateOrder order) {
    return switch (order) {
      case DMY -> DAY_FIRST;
      case MDY -> MONTH_FIRST;
      case YMD -> YEAR_FIRST;
    };
  }

  /** Completes a sentence that begins with "dates". */
  String description() {
    return description;
  }
}
