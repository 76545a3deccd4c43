package org.froglingo.exchange.table.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook. Namespaces are ignored, since the strict format has its own. */
final class XmlPart implements Closeable {
  private final InputStream in;
  private final XMLStreamReader xml;

  XmlPart(XMLInputFactory factory, InputStream in) throws XMLStreamException {
    this.in = in;
    xml = factory.createXMLStreamReader(in);
  }

  static XMLInputFactory newFactory() {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }

  /** Moves to the next element at any depth. False at the end of the named one, or of the file. */
  boolean nextWithin(String parent) throws XMLStreamException {
    int skippedDepth = 0;
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        // A Choice holds one program's own form of what the Fallback after it has too.
        if (skippedDepth > 0 || name().equals("Choice")) {
          skippedDepth++;
        } else {
          return true;
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        if (skippedDepth > 0) {
          skippedDepth--;
        } else if (name().equals(parent)) {
          return false;
        }
      }
    }
    return false;
  }

  /** Moves to the next element of this name. False at the end of the parent. */
  boolean next(String name, String parent) throws XMLStreamException {
    while (nextWithin(parent)) {
      if (name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  String name() {
    return xml.getLocalName();
  }

  String attribute(String name, String otherwise) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return otherwise;
  }

  boolean flag(String name) {
    return isTrue(attribute(name, ""));
  }

  static boolean isTrue(String value) {
    return value.equals("1") || value.equalsIgnoreCase("true");
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** Joins a string's runs, without the pronunciation that Japanese text carries along. */
  String richText() throws XMLStreamException {
    String parent = name();
    StringBuilder text = new StringBuilder();
    while (nextWithin(parent)) {
      if (name().equals("rPh")) {
        next("", "rPh");
      } else if (name().equals("t")) {
        text.append(text());
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
