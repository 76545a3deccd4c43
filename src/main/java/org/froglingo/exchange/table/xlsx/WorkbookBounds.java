package org.froglingo.exchange.table.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.ProxyInputStream;
import org.dhatim.fastexcel.Worksheet;
import org.froglingo.eval.Budget;
import org.froglingo.term.Fault;

/**
 * Unpacks a workbook once, keeping nothing, before the library sees it. The library trusts the
 * file: it would unpack a part of any size, and make room for a cell at any address.
 */
final class WorkbookBounds {
  /** Real workbooks unpack to about ten times their size, and ZIP bombs to a thousand times. */
  private static final int MOST_GROWTH = 100;

  private static final int ALWAYS_ALLOWED = 8 << 20;
  private static final int LONGEST_NUMBER = 400;
  private static final int DEEPEST = 1000;

  /** The library keeps an object for each of these elements. */
  private static final Set<String> KEPT = Set.of("si", "sheet", "xf", "numFmt", "Relationship");

  private static final int KEPT_BYTES = 64;

  /** A parser holds all of one tag, with an object for each attribute. So long tags count more. */
  private static final int SHORT_TOKEN = 128 << 10;

  private static final int LONG_TOKEN_FACTOR = 16;
  private static final Pattern ADDRESS = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

  private final String file;
  private final Budget budget;
  private final XMLInputFactory factory = XMLInputFactory.newFactory();
  private long allowed;
  private long tokenBytes;
  private boolean hasStyles;
  private boolean hasWorkbook;

  WorkbookBounds(String file, byte[] content, Budget budget) throws IOException {
    this.file = file;
    this.budget = budget;
    allowed = ALWAYS_ALLOWED + (long) MOST_GROWTH * content.length;
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // The library's own ZIP reader, so that both see the same parts.
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(content)).get()) {
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        budget.check();
        if (part.getMethod() != ZipEntry.DEFLATED && part.getMethod() != ZipEntry.STORED) {
          throw new IOException("a part has an unknown compression");
        }
        try (InputStream in = counted(zip.getInputStream(part))) {
          checkPart(in);
        }
      }
    }
  }

  boolean hasStyles() {
    return hasStyles;
  }

  boolean hasWorkbook() {
    return hasWorkbook;
  }

  private InputStream counted(InputStream in) {
    return new ProxyInputStream(in) {
      @Override
      protected void afterRead(int count) {
        int bytes = Math.max(0, count);
        charge(bytes);
        tokenBytes += bytes;
        if (tokenBytes > SHORT_TOKEN) {
          budget.countBytes((long) LONG_TOKEN_FACTOR * bytes);
        }
      }
    };
  }

  private void charge(long bytes) {
    allowed -= bytes;
    if (allowed < 0) {
      throw Fault.TOO_LARGE.of(
          "The workbook %s unpacks to over %s times its size, as a ZIP bomb does. If it is sound, save the sheet as CSV."
              .formatted(file, MOST_GROWTH));
    }
    budget.countBytes(bytes);
  }

  /** Any part could be named as a sheet, so each is checked as one for as far as it is XML. */
  private void checkPart(InputStream in) throws IOException {
    int cells = 0;
    int depth = 0;
    long length = 0;
    long longestFormula = 0;
    boolean numeric = false;
    boolean inNumber = false;
    boolean inFormula = false;
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        int event = xml.next();
        tokenBytes = 0;
        if (event == XMLStreamConstants.START_ELEMENT) {
          require(++depth <= DEEPEST, "its elements nest too deeply");
          if (KEPT.contains(xml.getLocalName())) {
            budget.countBytes(KEPT_BYTES);
          }
          switch (xml.getLocalName()) {
            case "styleSheet" -> hasStyles = true;
            case "workbook" -> hasWorkbook = true;
            case "c" -> {
              String address = xml.getAttributeValue(null, "r");
              String type = xml.getAttributeValue(null, "t");
              require(
                  ++cells <= Worksheet.MAX_COLS
                      && (address == null || ADDRESS.matcher(address).matches()),
                  "a cell lies outside the sheet");
              numeric = type == null || type.equals("n");
            }
            case "v" -> inNumber = numeric;
            case "f" -> {
              inFormula = true;
              // The library makes a copy of a shared formula for each cell that uses it.
              charge(xml.getAttributeValue(null, "si") == null ? 0 : longestFormula);
            }
            default -> {}
          }
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
          String name = xml.getLocalName();
          cells = name.equals("row") ? 0 : cells;
          inNumber &= !name.equals("v");
          inFormula &= !name.equals("f");
          length = inNumber || inFormula ? length : 0;
        } else if ((inNumber || inFormula)
            && (xml.isCharacters() || event == XMLStreamConstants.CDATA)) {
          length += xml.getTextLength();
          longestFormula = inFormula ? Math.max(longestFormula, length) : longestFormula;
          require(!inNumber || length <= LONGEST_NUMBER, "a number is too long");
        }
      }
    } catch (XMLStreamException notXml) {
      // A picture, or a damaged part that the library will refuse at the same place.
    }
  }

  private static void require(boolean condition, String otherwise) throws IOException {
    if (!condition) {
      throw new IOException(otherwise);
    }
  }
}
