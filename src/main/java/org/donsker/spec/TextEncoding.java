package org.donsker.spec;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a text file's bytes into characters, however an editor saved them. */
public final class TextEncoding {
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  // UTF-32LE comes before UTF-16LE, whose mark begins its own.
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  private TextEncoding() {}

  /** Empty if the bytes are not text. {@code notes} hears of an encoding that was guessed. */
  public static Optional<String> decode(
      byte[] bytes, @Nullable Charset given, Consumer<String> notes) {
    return Optional.of(characters(bytes, given, notes))
        .filter(text -> text.indexOf('\0') < 0)
        .map(text -> text.replace(BYTE_ORDER_MARK, ""));
  }

  public static boolean startsWith(byte[] bytes, byte[] prefix) {
    return bytes.length >= prefix.length
        && ByteBuffer.wrap(bytes, 0, prefix.length).equals(ByteBuffer.wrap(prefix));
  }

  private static String characters(byte[] bytes, @Nullable Charset given, Consumer<String> notes) {
    for (Charset charset : MARKED) {
      if (startsWith(bytes, BYTE_ORDER_MARK.getBytes(charset))) {
        return new String(bytes, charset);
      }
    }
    if (given != null) {
      return strictly(bytes, given)
          .orElseThrow(() -> new BadInputException("the text is not in the encoding " + given));
    }
    if (mostlyZero(bytes, 1)) {
      return new String(bytes, UTF_16LE);
    }
    if (mostlyZero(bytes, 0)) {
      return new String(bytes, UTF_16BE);
    }
    return strictly(bytes, UTF_8)
        .orElseGet(
            () -> {
              notes.accept(
                  "the text is not UTF-8, so it was read as Windows-1252; if names look wrong, give --encoding");
              return new String(bytes, Charset.forName("windows-1252"));
            });
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException misfit) {
      return Optional.empty();
    }
  }

  public static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new BadInputException(
          "unknown encoding %s; give one such as GBK, Big5, Shift_JIS, EUC-KR or windows-1251"
              .formatted(Wording.quote(name)),
          unknown);
    }
  }

  /** In UTF-16, every other byte of digits and Latin letters is zero. */
  private static boolean mostlyZero(byte[] bytes, int first) {
    int sample = Math.min(bytes.length, 4096);
    int zeros = 0;
    for (int i = first; i < sample; i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return zeros > sample / 4;
  }
}
