package org.donsker.table;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.donsker.spec.Wording;

/**
 * The ways to print a table. CSV and JSON carry every digit; the others show what the standard
 * errors support. In all of them text stays text: it cannot become a formula, markup or a
 * terminal's command.
 */
public enum Format {
  TEXT,
  CSV,
  JSON,
  MARKDOWN,
  LATEX;

  public void write(Table table, PrintWriter out) {
    try {
      switch (this) {
        case CSV -> MachineFormats.csv(table, out);
        case JSON -> MachineFormats.json(table, out);
        case TEXT, MARKDOWN, LATEX -> write(Grid.listing(table), out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.flush();
  }

  /** Prints a grid, which is for people only. */
  public void write(Grid grid, PrintWriter out) {
    switch (this) {
      case TEXT -> GridFormats.text(grid, out);
      case MARKDOWN -> GridFormats.markdown(grid, out);
      case LATEX -> GridFormats.latex(grid, out);
      case CSV, JSON -> throw new IllegalStateException(this + " has no nested headings");
    }
    out.flush();
  }

  /** Prints the line that goes before a table: a comment in LaTeX, and nothing for machines. */
  public void caption(String text, PrintWriter out) {
    out.print(
        switch (this) {
          case TEXT -> Escapes.terminal(text) + "\n";
          case MARKDOWN -> Escapes.markdown(text) + "\n\n";
          case LATEX -> "% " + Escapes.terminal(text) + "\n";
          case CSV, JSON -> "";
        });
  }

  /** Prints a footnote under a table. In LaTeX it is typeset, since its mark is. */
  public void footnote(String text, PrintWriter out) {
    out.print(
        switch (this) {
          case TEXT -> Escapes.terminal(text) + "\n";
          case MARKDOWN -> "\n" + Escapes.markdown(text) + "\n";
          case LATEX -> "\\par{\\footnotesize " + Escapes.latex(text) + "\\par}\n";
          case CSV, JSON -> "";
        });
    out.flush();
  }

  /** Whether programs read this format, so that nothing but the table may be printed with it. */
  public boolean isForMachines() {
    return this == CSV || this == JSON;
  }

  @Override
  public String toString() {
    return Wording.word(this);
  }
}
