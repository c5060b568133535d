package org.donsker.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;

/** The kinds of file that a figure can be. PDF and PNG are drawn from the SVG. */
public enum FigureFormat {
  SVG,
  PDF,
  PNG;

  /** A figure 6.5 inches wide then has some 370 dots an inch. */
  private static final int PNG_SCALE = 4;

  private static final Pattern TEXT_STYLE = Pattern.compile("(\\.[\\w-]+) \\{([^}]*)}");

  /** The format that a file's name asks for. */
  public static FigureFormat ofFile(String name) {
    return Arrays.stream(values())
        .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + format))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException(Wording.quote(name) + " must end in .svg, .pdf or .png"));
  }

  public byte[] from(String svg) {
    if (this == SVG) {
      return svg.getBytes(UTF_8);
    }
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      SVGDocument picture =
          Objects.requireNonNull(
              new SVGLoader()
                  .load(
                      new ByteArrayInputStream(
                          withStylesInline(svg)
                              .replace(SeriesStyle.FONT, installedFont())
                              .getBytes(UTF_8)),
                      null,
                      LoaderContext.createDefault()));
      if (this == PDF) {
        writePdf(picture, bytes);
      } else {
        writePng(picture, bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (AWTError | InternalError | UnsatisfiedLinkError e) {
      throw new BadInputException(
          "a %s figure needs a system font for Java to draw with; on Debian, install fontconfig and fonts-liberation"
              .formatted(name()),
          e);
    }
    return bytes.toByteArray();
  }

  /** The renderer would fall back on a font with serifs, which is wider than the layout allows. */
  private static String installedFont() {
    List<String> installed =
        List.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getAvailableFontFamilyNames());
    return Stream.of(SeriesStyle.FONT.split(", "))
        .filter(installed::contains)
        .findFirst()
        .orElse("SansSerif");
  }

  /** The renderer does not follow the selectors of Lets-Plot's style sheet. */
  private static String withStylesInline(String svg) {
    Document picture = Jsoup.parse(svg, Parser.xmlParser());
    TEXT_STYLE
        .matcher(picture.select("style").text())
        .results()
        .forEach(rule -> picture.select(rule.group(1)).attr("style", rule.group(2)));
    picture.select("style").remove();
    picture.outputSettings().prettyPrint(false);
    return picture.outerHtml();
  }

  private static void writePdf(SVGDocument picture, ByteArrayOutputStream bytes)
      throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(picture.size().width, picture.size().height));
      document.addPage(page);
      PdfBoxGraphics2D canvas =
          new PdfBoxGraphics2D(document, picture.size().width, picture.size().height);
      picture.render(null, canvas);
      canvas.dispose();
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(canvas.getXFormObject());
      }
      document.save(bytes);
    }
  }

  private static void writePng(SVGDocument picture, ByteArrayOutputStream bytes)
      throws IOException {
    BufferedImage image =
        new BufferedImage(
            PNG_SCALE * (int) picture.size().width,
            PNG_SCALE * (int) picture.size().height,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.scale(PNG_SCALE, PNG_SCALE);
    picture.render(null, canvas);
    canvas.dispose();
    ImageIO.write(image, "png", bytes);
  }

  @Override
  public String toString() {
    return Wording.word(this);
  }
}
