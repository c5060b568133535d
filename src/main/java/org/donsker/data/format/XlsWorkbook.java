package org.donsker.data.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.donsker.data.cell.CellTable;
import org.donsker.data.dates.DateSpelling;
import org.donsker.spec.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of a workbook in the format of Excel 97 to 2003. */
final class XlsWorkbook {
  private XlsWorkbook() {}

  static CellTable read(byte[] bytes, @Nullable String name, Consumer<String> notes) {
    try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(bytes), false)) {
      Map<String, Supplier<CellTable>> sheets = new LinkedHashMap<>();
      book.forEach(sheet -> sheets.put(sheet.getSheetName(), () -> cells(sheet)));
      return WorkbookSheets.choose(sheets, name, notes);
    } catch (BadInputException e) {
      throw e;
    } catch (EncryptedDocumentException e) {
      throw new BadInputException("this workbook has a password; save it without one", e);
    } catch (OldFileFormatException e) {
      throw new BadInputException(
          "this workbook is older than Excel 97; save it as xlsx or CSV", e);
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          "this is a damaged xls workbook, or another kind of Office file", e);
    }
  }

  private static CellTable cells(Sheet sheet) {
    CellTable table = new CellTable(CellTable.Origin.GRID);
    for (Row row : sheet) {
      table.add(
          row.getRowNum() + 1,
          IntStream.range(0, row.getLastCellNum()).mapToObj(j -> text(row.getCell(j))).toList());
    }
    return table;
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    boolean formula = cell.getCellType() == CellType.FORMULA;
    return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
      case NUMERIC -> numberOrDate(cell);
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> "";
    };
  }

  private static String numberOrDate(Cell cell) {
    double value = cell.getNumericCellValue();
    if (!DateUtil.isCellDateFormatted(cell)) {
      return WorkbookSheets.number(value);
    }
    return value < 1
        ? WorkbookSheets.timeOfDay(value)
        : DateSpelling.iso(cell.getLocalDateTimeCellValue());
  }
}
