package org.froglingo.exchange.table.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.Worksheet;
import org.froglingo.exchange.table.xlsx.WorkbookParts.NumberFormat;
import org.froglingo.exchange.table.xlsx.WorkbookParts.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads a sheet's rows as they are stored. Of a formula it reads only the saved value. */
final class SheetReader implements Closeable {
  private static final Pattern ADDRESS = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

  /**
   * @param type as in the file: n for a number, b for a boolean, d for a date; any other is text
   * @param value null if none is saved
   */
  record Cell(String type, @Nullable String value, NumberFormat format, boolean hasFormula) {
    static final Cell EMPTY = new Cell("n", null, NumberFormat.GENERAL, false);
  }

  record Row(long number, boolean hidden, List<Cell> cells) {}

  private final WorkbookParts workbook;
  private final XmlPart xml;
  private long number;

  SheetReader(WorkbookParts workbook, Sheet sheet) throws IOException, XMLStreamException {
    this.workbook = workbook;
    xml = workbook.open(sheet);
  }

  /** Null at the end. */
  @Nullable Row next() throws IOException, XMLStreamException {
    if (!xml.next("row", "sheetData")) {
      // The checksum is compared at the end of the part.
      xml.next("", "");
      return null;
    }
    number = Math.max(number + 1, Integer.parseInt(xml.attribute("r", "0")));
    boolean hidden = xml.flag("hidden");
    List<Cell> cells = new ArrayList<>();
    for (int column = -1; xml.next("c", "row"); ) {
      column = column(xml.attribute("r", ""), column + 1);
      Cell cell = cell();
      // A cell that has only a format may lie far to the right of the table.
      if (cell.value() != null || cell.hasFormula()) {
        while (cells.size() <= column) {
          cells.add(Cell.EMPTY);
        }
        cells.set(column, cell);
      }
    }
    return new Row(number, hidden, cells);
  }

  private static int column(String address, int following) throws IOException {
    int letters = 0;
    if (ADDRESS.matcher(address).matches()) {
      for (int i = 0; address.charAt(i) >= 'A'; i++) {
        letters = letters * 26 + address.charAt(i) - 'A' + 1;
      }
    }
    int column = address.isEmpty() ? following : letters - 1;
    if (column < 0 || column >= Worksheet.MAX_COLS) {
      throw new IOException("a cell lies outside the sheet");
    }
    return column;
  }

  private Cell cell() throws IOException, XMLStreamException {
    String type = xml.attribute("t", "n");
    NumberFormat format = workbook.format(Integer.parseInt(xml.attribute("s", "0")));
    String value = null;
    String inline = null;
    boolean hasFormula = false;
    while (xml.nextWithin("c")) {
      switch (xml.name()) {
        case "f" -> hasFormula = true;
        case "is" -> inline = xml.richText();
        case "v" -> value = value(type, xml.text());
        default -> {}
      }
    }
    return inline == null || (inline.isEmpty() && value != null)
        ? new Cell(type, value, format, hasFormula)
        : new Cell("inlineStr", inline, format, hasFormula);
  }

  /** Spaces count only in text. */
  private @Nullable String value(String type, String stored) throws IOException {
    if (type.equals("str") || type.equals("inlineStr")) {
      return stored;
    } else if (stored.isBlank()) {
      return null;
    }
    return type.equals("s") ? workbook.text(Integer.parseInt(stored.strip())) : stored.strip();
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
