package org.donsker.data.dates;

import java.time.LocalDateTime;
import org.donsker.data.cell.RawObservation;
import org.donsker.data.cell.SeriesNames;
import org.donsker.data.dates.DateSpelling.Span;

/**
 * An observation with its place in time. Undated ones are a day apart and labelled by number.
 *
 * @param value NaN if it is missing, or not yet read
 */
public record TimedObservation(RawObservation raw, String label, Span span, double value) {
  public LocalDateTime start() {
    return span.start();
  }

  public boolean isMissing() {
    return Double.isNaN(value);
  }

  /** The label, made safe for a message. */
  public String shown() {
    return SeriesNames.plain(label);
  }

  public TimedObservation withValue(double read) {
    return new TimedObservation(raw, label, span, read);
  }
}
