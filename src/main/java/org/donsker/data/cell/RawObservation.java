package org.donsker.data.cell;

import org.donsker.spec.BadInputException;

/**
 * One observation as the file has it.
 *
 * @param date its date or, in an undated series, whatever looks like its time; it may be empty
 */
public record RawObservation(int line, String date, String value) {
  public String place() {
    return "line " + line + (date.isEmpty() ? "" : " (" + SeriesNames.plain(date) + ")");
  }

  public BadInputException refusal(String cause) {
    return new BadInputException(place() + ": " + cause);
  }
}
