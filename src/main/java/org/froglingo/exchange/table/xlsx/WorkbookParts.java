package org.froglingo.exchange.table.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A workbook's list of sheets, and the texts and number formats that their cells refer to. */
final class WorkbookParts {
  record Sheet(String name, int number, boolean visible, String link) {}

  record NumberFormat(int id, String code) {
    static final NumberFormat GENERAL = new NumberFormat(0, "");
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
    readTexts(path(folder, targets.getOrDefault("/sharedStrings", "sharedStrings.xml")));
    readFormats(path(folder, targets.getOrDefault("/styles", "styles.xml")));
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
    return new XmlPart(factory, zip.getInputStream(entry));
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
                  xml.attribute("state", "visible").equals("visible"),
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
      Map<Integer, String> codes = new HashMap<>();
      try (XmlPart xml = open(path)) {
        while (xml.nextWithin("") && !xml.name().equals("cellXfs")) {
          if (xml.name().equals("numFmt")) {
            codes.put(formatId(xml), xml.attribute("formatCode", ""));
          }
        }
        while (xml.next("xf", "cellXfs")) {
          int id = formatId(xml);
          formats.add(new NumberFormat(id, codes.getOrDefault(id, "")));
        }
      }
    }
  }

  private static int formatId(XmlPart xml) {
    return Integer.parseInt(xml.attribute("numFmtId", "0"));
  }
}
