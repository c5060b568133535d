package org.donsker.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.donsker.files.StoreLocation;
import org.donsker.job.Job;
import org.donsker.spec.BadInputException;

/**
 * Reads and writes {@code run.json}. No file system need replace a file in one step, so a spare
 * copy is written first: one of the two is whole whenever the writer dies.
 */
final class RunRecordFile {
  static final String NAME = "run.json";
  private static final String PRODUCT = "donsker";
  private static final String DEFINITION = "/definitions/";
  private static final String INCLUDE = "/includes/";
  private static final int MAX_BYTES = 16 * Job.MAX_BYTES;
  private static final JsonFactory JSON = new JsonFactory();

  private RunRecordFile() {}

  static Optional<RunRecord> read(StoreLocation folder) {
    return parse(folder.child(NAME)).or(() -> parse(spare(folder)));
  }

  static void write(StoreLocation folder, RunRecord record) {
    byte[] bytes = folder.attempt("write", () -> json(record));
    spare(folder).write(bytes);
    folder.child(NAME).write(bytes);
  }

  private static StoreLocation spare(StoreLocation folder) {
    return folder.child(ResultsFolder.CHECKPOINTS).child(NAME);
  }

  private static byte[] json(RunRecord record) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeStringField("product", PRODUCT);
      json.writeStringField("product_version", record.productVersion());
      json.writeNumberField("format_version", record.formatVersion());
      json.writeNumberField("stream_version", record.streamVersion());
      json.writeStringField("state", record.state().toString());
      json.writeNumberField("seed", record.seed());
      json.writeStringField("job_name", record.jobName());
      json.writeStringField("job_text", record.jobText());
      if (!record.includes().isEmpty()) {
        writeTexts(json, "includes", record.includes());
      }
      json.writeObjectFieldStart("overrides");
      writeIfPresent(json, "seed", record.overrides().seed());
      writeIfPresent(json, "replications", record.overrides().replications());
      json.writeEndObject();
      writeTexts(json, "definitions", record.definitions());
      json.writeEndObject();
      json.writeRaw('\n');
    }
    return bytes.toByteArray();
  }

  private static void writeTexts(JsonGenerator json, String name, Map<String, String> texts)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, String> text : texts.entrySet()) {
      json.writeStringField(text.getKey(), text.getValue());
    }
    json.writeEndObject();
  }

  private static void writeIfPresent(JsonGenerator json, String name, OptionalLong value)
      throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(name, value.getAsLong());
    }
  }

  /** Empty if the file is missing, cut short, or something else's. */
  private static Optional<RunRecord> parse(StoreLocation file) {
    if (!file.exists() || file.isFolder()) {
      return Optional.empty();
    }
    Map<String, String> fields = new LinkedHashMap<>();
    Map<String, String> definitions = new LinkedHashMap<>();
    Map<String, String> includes = new LinkedHashMap<>();
    try (JsonParser json = JSON.createParser(file.read(MAX_BYTES))) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token.isScalarValue()) {
          String pointer = json.getParsingContext().pathAsPointer().toString();
          if (pointer.startsWith(DEFINITION)) {
            definitions.put(json.currentName(), json.getText());
          } else if (pointer.startsWith(INCLUDE)) {
            includes.put(json.currentName(), json.getText());
          } else {
            fields.put(pointer, json.getText());
          }
        }
      }
      return PRODUCT.equals(fields.get("/product"))
          ? Optional.of(record(file, fields, includes, definitions))
          : Optional.empty();
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static RunRecord record(
      StoreLocation file,
      Map<String, String> fields,
      Map<String, String> includes,
      Map<String, String> definitions) {
    int format = Integer.parseInt(required(fields, "/format_version"));
    if (format > RunRecord.FORMAT_VERSION) {
      throw new BadInputException(
          "%s has format version %s, and this release reads up to %s; use a newer Donsker"
              .formatted(file, format, RunRecord.FORMAT_VERSION));
    }
    return new RunRecord(
        format,
        Integer.parseInt(required(fields, "/stream_version")),
        required(fields, "/product_version"),
        required(fields, "/job_name"),
        required(fields, "/job_text"),
        includes,
        Long.parseLong(required(fields, "/seed")),
        new Job.Overrides(
            optional(fields, "/overrides/seed"), optional(fields, "/overrides/replications")),
        RunRecord.State.valueOf(required(fields, "/state").toUpperCase(Locale.ROOT)),
        definitions);
  }

  private static String required(Map<String, String> fields, String pointer) {
    String text = fields.get(pointer);
    if (text == null) {
      throw new IllegalArgumentException("no " + pointer);
    }
    return text;
  }

  private static OptionalLong optional(Map<String, String> fields, String pointer) {
    String text = fields.get(pointer);
    return text == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(text));
  }
}
