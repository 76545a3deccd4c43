package org.froglingo.exchange.load;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.froglingo.eval.Budget;
import org.froglingo.exchange.FileFormat;
import org.froglingo.exchange.FileNames;
import org.froglingo.exchange.encoding.DecodingReader;
import org.froglingo.page.HtmlBalance;
import org.froglingo.page.PageCompiler;
import org.froglingo.store.content.ContentStore;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Position;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Says which of the HTML and XML files that were loaded have broken markup. They are stored all the
 * same, as a browser would show them all the same.
 */
record MarkupNotes(ContentStore contents, Budget budget) {
  /** A larger file is data rather than something written by hand, and the write lock is held. */
  private static final long LARGEST_CHECKED = 4 << 20;

  /** A check cannot be stopped, and takes up to a hundred bytes of memory for each of the file. */
  private static final long LARGEST_CHECKED_OVER_HTTP = 128 << 10;

  /** A note for each broken file. Without a format of markup or stream, suffixes decide. */
  List<String> of(List<IncomingFile> files, FileFormat format) {
    return flaws(files, format).stream()
        .map(flaw -> "Note: stored with broken markup. " + flaw.getMessage())
        .toList();
  }

  List<FrogException> flaws(List<IncomingFile> files, FileFormat format) {
    List<FrogException> flaws = new ArrayList<>();
    for (IncomingFile file : files) {
      boolean bySuffix = format == FileFormat.ANY || format == FileFormat.FOLDER;
      FileFormat own =
          bySuffix && !FileNames.isHidden(file.path())
              ? FileFormat.ofFileName(file.name())
              : format;
      FrogException flaw =
          own.isMarkup()
                  && file.size() <= (isOverHttp() ? LARGEST_CHECKED_OVER_HTTP : LARGEST_CHECKED)
              ? flaw(file, own)
              : null;
      if (flaw != null) {
        flaws.add(flaw);
      }
    }
    return flaws;
  }

  private boolean isOverHttp() {
    return budget.limits().get(Limit.BUILT) != Long.MAX_VALUE;
  }

  private @Nullable FrogException flaw(IncomingFile file, FileFormat format) {
    budget.check();
    try (InputStream in = file.open(contents)) {
      byte[] bytes = in.readAllBytes();
      String text = text(bytes, file.label());
      if (format == FileFormat.HTML) {
        return HtmlBalance.firstFlaw(text, file.label());
      }
      // A page is not XML until it is rendered, and compiling it has checked its tags.
      return PageCompiler.isPage(text, Code.Form.XML, budget) ? null : xmlFlaw(bytes, file.label());
    } catch (IOException e) {
      throw FileNames.ioFailure("read", file.label(), e);
    }
  }

  /** A plain file may be in any encoding, and its tags are ASCII in nearly all of them. */
  private static String text(byte[] bytes, String label) {
    try {
      return DecodingReader.pageText(bytes, label);
    } catch (FrogException undecodable) {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
  }

  private @Nullable FrogException xmlFlaw(byte[] bytes, String label) {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      // A file must not make the server read another, or an address.
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("jdk.xml.totalEntitySizeLimit", Long.toString(LARGEST_CHECKED));
      if (isOverHttp()) {
        parser.setProperty("http://xml.org/sax/properties/lexical-handler", new DoctypeStop());
      }
      parser.parse(new ByteArrayInputStream(bytes), new DefaultHandler());
      return null;
    } catch (DoctypeFound unchecked) {
      return null;
    } catch (SAXParseException e) {
      return flaw(
          e, new Position(label, Math.max(1, e.getLineNumber()), Math.max(1, e.getColumnNumber())));
    } catch (SAXException | IOException e) {
      return flaw(e, new Position(label, 1, 1));
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Declarations can make a short document take any time, as by giving each tag defaults. */
  private static final class DoctypeStop extends DefaultHandler2 {
    @Override
    public void startDTD(String name, String publicId, String systemId) throws SAXException {
      throw new DoctypeFound();
    }
  }

  private static final class DoctypeFound extends SAXException {
    private static final long serialVersionUID = 1L;
  }

  private static FrogException flaw(Exception cause, Position position) {
    return Fault.SYNTAX.of(String.valueOf(cause.getMessage())).at(position);
  }
}
