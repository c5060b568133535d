package org.donsker.store;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.donsker.job.Cell;
import org.donsker.results.CellResults;
import org.donsker.simulation.Scenario;
import org.donsker.statistic.StatisticSpec;
import org.donsker.summary.Distribution;
import org.donsker.support.LruCache;
import org.donsker.table.Table;

/** The results in a {@code distributions} table, read a row group at a time. */
final class StoredDistributions implements CellResults {
  private static final String HISTOGRAM = "histogram";

  private final ParquetSource source;
  private final Map<Key, Place> places = new HashMap<>();
  private final LruCache<Integer, Table> groups = new LruCache<>(8);
  private final LruCache<Place, Distribution> distributions = new LruCache<>(32);

  private record Key(Cell.Id cell, String statistic) {}

  private record Place(int group, int row) {}

  StoredDistributions(ParquetSource source) {
    this.source = source;
    List<Table> keys = source.groups(column -> !column.name().equals(HISTOGRAM));
    for (int group = 0; group < keys.size(); group++) {
      List<Table.Row> rows = keys.get(group).rows();
      for (int row = 0; row < rows.size(); row++) {
        places.put(key(rows.get(row)), new Place(group, row));
      }
    }
  }

  private static Key key(Table.Row row) {
    Scenario.Role role = Scenario.Role.valueOf(row.text("role").toUpperCase(Locale.ROOT));
    return new Key(
        new Cell.Id(row.text("experiment"), role, row.text("process"), (int) row.number("n")),
        row.text("statistic"));
  }

  @Override
  public Distribution of(Cell.Id cell, StatisticSpec statistic) {
    Place place = places.get(new Key(cell, statistic.toString()));
    return place == null ? Distribution.EMPTY : distributions.get(place, this::read);
  }

  private Distribution read(Place place) {
    Table group =
        groups.get(
            place.group, index -> source.group(index, column -> column.name().equals(HISTOGRAM)));
    return Distribution.fromBytes(
        (byte[]) Objects.requireNonNull(group.rows().get(place.row).get(HISTOGRAM)));
  }
}
