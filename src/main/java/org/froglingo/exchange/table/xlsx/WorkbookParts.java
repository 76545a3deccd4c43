package org.froglingo.exchange.table.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ChecksumInputStream;

/** A workbook's list of sheets, and the texts and number formats that their cells refer to. */
final class WorkbookParts {
  record Sheet(String name, int number, boolean visible, String link) {}

  record NumberFormat(String id, String code) {
    static final NumberFormat GENERAL = new NumberFormat("0", "");
  }

  private final ZipFile zip;
  private final XMLInputFactory factory = XmlPart.newFactory();
  private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final String folder;

  /** Where the workbook's links lead, by their ids and by their types. */
  private final Map<String, String> targets;

  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final List<NumberFormat> formats = new ArrayList<>();
  private boolean from1904;

  WorkbookParts(ZipFile zip) throws IOException, XMLStreamException {
    this.zip = zip;
    Collections.list(zip.getEntries())
        .forEach(entry -> entries.put(entry.getName().replace('\\', '/'), entry));
    String main = path("", links("_rels/.rels").getOrDefault("/officeDocument", "xl/workbook.xml"));
    folder = main.substring(0, main.lastIndexOf('/') + 1);
    targets = links(folder + "_rels/" + main.substring(folder.length()) + ".rels");
    readSheets(main);
    readTexts(linked("sharedStrings"));
    readFormats(linked("styles"));
  }

  List<Sheet> sheets() {
    return sheets;
  }

  boolean from1904() {
    return from1904;
  }

  String text(int index) throws IOException {
    if (index < 0 || index >= texts.size()) {
      throw new IOException("a cell's text is missing");
    }
    return texts.get(index);
  }

  NumberFormat format(int style) {
    return style >= 0 && style < formats.size() ? formats.get(style) : NumberFormat.GENERAL;
  }

  XmlPart open(Sheet sheet) throws IOException, XMLStreamException {
    return open(path(folder, targets.getOrDefault(sheet.link(), "")));
  }

  private XmlPart open(String path) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = entries.get(path);
    if (entry == null) {
      throw new IOException("a part is missing");
    }
    // ZipFile checks no sum, and a damaged digit leaves the XML well-formed.
    return new XmlPart(
        factory,
        ChecksumInputStream.builder()
            .setChecksum(new CRC32())
            .setExpectedChecksumValue(entry.getCrc())
            .setInputStream(zip.getInputStream(entry))
            .get());
  }

  /** A link may be missing or oddly spelled. Without its styles, a sheet's dates are numbers. */
  private String linked(String type) {
    String path = path(folder, targets.getOrDefault("/" + type, ""));
    return !path.equals(folder) && entries.containsKey(path) ? path : folder + type + ".xml";
  }

  private static String path(String folder, String target) {
    return target.startsWith("/") ? target.substring(1) : folder + target;
  }

  private Map<String, String> links(String path) throws IOException, XMLStreamException {
    Map<String, String> links = new HashMap<>();
    if (entries.containsKey(path)) {
      try (XmlPart xml = open(path)) {
        while (xml.next("Relationship", "")) {
          String type = xml.attribute("Type", "");
          String target = xml.attribute("Target", "");
          links.put(xml.attribute("Id", ""), target);
          links.put("/" + type.substring(type.lastIndexOf('/') + 1), target);
        }
      }
    }
    return links;
  }

  private void readSheets(String path) throws IOException, XMLStreamException {
    try (XmlPart xml = open(path)) {
      while (xml.nextWithin("sheets")) {
        if (xml.name().equals("workbookPr")) {
          from1904 |= xml.flag("date1904");
        } else if (xml.name().equals("sheet")) {
          sheets.add(
              new Sheet(
                  SheetText.unescape(xml.attribute("name", "")),
                  sheets.size() + 1,
                  !xml.attribute("state", "").matches("hidden|veryHidden"),
                  xml.attribute("id", "")));
        }
      }
    }
  }

  private void readTexts(String path) throws IOException, XMLStreamException {
    if (entries.containsKey(path)) {
      try (XmlPart xml = open(path)) {
        while (xml.next("si", "")) {
          texts.add(xml.richText());
        }
      }
    }
  }

  private void readFormats(String path) throws IOException, XMLStreamException {
    if (entries.containsKey(path)) {
      Map<String, String> codes = new HashMap<>();
      List<String> ids = new ArrayList<>();
      try (XmlPart xml = open(path)) {
        while (xml.nextWithin("")) {
          if (xml.name().equals("numFmts")) {
            while (xml.next("numFmt", "numFmts")) {
              codes.put(xml.attribute("numFmtId", ""), xml.attribute("formatCode", ""));
            }
          } else if (xml.name().equals("cellXfs")) {
            while (xml.next("xf", "cellXfs")) {
              ids.add(xml.attribute("numFmtId", "0"));
            }
          }
        }
      }
      ids.forEach(id -> formats.add(new NumberFormat(id, codes.getOrDefault(id, ""))));
    }
  }
}
