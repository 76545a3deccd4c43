package org.froglingo.exchange.table.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Set;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;
import org.froglingo.eval.Budget;
import org.froglingo.term.Fault;

/**
 * Unpacks a workbook once, keeping nothing, to refuse it if reading it would take too much memory.
 */
final class WorkbookBounds {
  /** Real workbooks unpack to about ten times their size, and ZIP bombs to a thousand times. */
  private static final int MOST_GROWTH = 100;

  private static final int ALWAYS_ALLOWED = 8 << 20;
  private static final int DEEPEST = 1000;

  /** {@link WorkbookParts} keeps an object for each of these elements. */
  private static final Set<String> KEPT = Set.of("si", "sheet", "xf", "numFmt", "Relationship");

  private static final int KEPT_BYTES = 64;

  /** A parser holds all of one tag, with an object for each attribute. So long tags count more. */
  private static final int SHORT_TOKEN = 128 << 10;

  private static final int LONG_TOKEN_FACTOR = 16;

  private final String file;
  private final Budget budget;
  private final XMLInputFactory factory = XmlPart.newFactory();
  private long allowed;
  private long tokenBytes;
  private boolean hasWorkbook;

  WorkbookBounds(String file, ZipFile zip, int packedBytes, Budget budget) throws IOException {
    this.file = file;
    this.budget = budget;
    allowed = ALWAYS_ALLOWED + (long) MOST_GROWTH * packedBytes;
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

  /** Any part could be named as a sheet, so each is checked for as far as it is XML. */
  private void checkPart(InputStream in) throws IOException {
    int depth = 0;
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        int event = xml.next();
        tokenBytes = 0;
        if (event == XMLStreamConstants.START_ELEMENT) {
          if (++depth > DEEPEST) {
            throw new IOException("its elements nest too deeply");
          } else if (KEPT.contains(xml.getLocalName())) {
            budget.countBytes(KEPT_BYTES);
          }
          hasWorkbook |= xml.getLocalName().equals("workbook");
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
        }
      }
    } catch (XMLStreamException notXml) {
      // A picture, or a damaged part whose reader will fail at the same place.
    }
  }
}
