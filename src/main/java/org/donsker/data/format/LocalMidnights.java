package org.donsker.data.format;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** Finds the time zone of instants that stand for days, as Spark and pandas store dates. */
final class LocalMidnights {
  private LocalMidnights() {}

  /** A zone in which every instant begins a day, or else UTC. */
  static ZoneId zone(List<Instant> instants) {
    if (allBeginDays(instants, ZoneOffset.UTC)
        || instants.stream().allMatch(LocalMidnights::isNoon)) {
      return ZoneOffset.UTC;
    }
    return ZoneId.getAvailableZoneIds().stream()
        .sorted()
        .map(ZoneId::of)
        .filter(zone -> isUsual(zone.getRules().getOffset(instants.get(0))))
        .filter(zone -> allBeginDays(instants, zone))
        .findFirst()
        .orElse(ZoneOffset.UTC);
  }

  private static boolean isNoon(Instant instant) {
    return LocalTime.ofInstant(instant, ZoneOffset.UTC).equals(LocalTime.NOON);
  }

  /** Near the date line two zones share a midnight but not a date, so the rarer is passed over. */
  private static boolean isUsual(ZoneOffset offset) {
    return offset.getTotalSeconds() >= -10 * 3600 && offset.getTotalSeconds() <= 13 * 3600;
  }

  private static boolean allBeginDays(List<Instant> instants, ZoneId zone) {
    return instants.stream()
        .allMatch(at -> at.atZone(zone).toLocalDate().atStartOfDay(zone).toInstant().equals(at));
  }
}
