package org.donsker.data.layout;

import java.util.List;
import java.util.function.Supplier;
import org.donsker.data.cell.RawObservation;

/**
 * A series that a file offers, be it a column, a row or one of several stacked in a column.
 *
 * @param tags every word that picks it, such as a country's name and its code
 * @param isPart whether it is part of another, as the Januaries of a grid are, and so is taken only
 *     if it is named
 * @param observations gathered only if the series is chosen
 */
public record SeriesCandidate(
    String name,
    List<String> tags,
    boolean dated,
    boolean isPart,
    Supplier<List<RawObservation>> observations) {}
