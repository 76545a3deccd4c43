package org.froglingo.web.response;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.commons.io.function.Uncheck;
import org.froglingo.engine.Display;
import org.froglingo.engine.Result;
import org.froglingo.exchange.table.csv.CsvWriter;
import org.froglingo.term.Notation;
import org.froglingo.term.Special;
import org.froglingo.web.http.AcceptHeaders;
import org.froglingo.web.http.AcceptHeaders.ValueFormat;
import org.froglingo.web.http.HttpError;

/**
 * Sends a statement's result. A page, file or redirect is sent as such; any other value as text,
 * JSON or CSV, by the Accept header.
 */
public final class ResultResponses {
  private static final String XML = "application/xml;charset=UTF-8";
  private static final String CSV = "text/csv;charset=UTF-8";

  private ResultResponses() {}

  public static void send(SiteResponse response, Result result, Notation notation)
      throws IOException {
    Result last = lastItem(result);
    if (leadsElsewhere(last)) {
      response.request().requireConsentToPassOn();
    }
    if (last instanceof Result.Page page) {
      sendPage(response, 200, page);
    } else if (last instanceof Result.File file) {
      response.sendLast(() -> FileResponse.send(response, file));
    } else if (last instanceof Result.Response chosen) {
      ChosenResponses.send(response, chosen, notation);
    } else if (last instanceof Result.Redirect redirect) {
      response.redirect(303, redirect.path());
    } else if (last instanceof Result.Data data) {
      sendData(response, data, notation);
    } else if (last instanceof Result.Folder) {
      response.redirectToFolder();
    } else {
      sendValue(
          response,
          result,
          notation,
          AcceptHeaders.preferredFormat(response.request().header("Accept"), ValueFormat.TEXT));
    }
  }

  /** A record or a list is sent as its own JSON, whatever the Accept header says. */
  private static void sendData(SiteResponse response, Result.Data data, Notation notation)
      throws IOException {
    ResponseBuffer buffer = new ResponseBuffer(response.request());
    Writer out = buffer.writer();
    writeText(data, notation, out);
    out.flush();
    response.send(200, SiteResponse.JSON, buffer.pieces());
  }

  /** Whether a browser goes on from the result to an address that the site need not have chosen. */
  static boolean leadsElsewhere(Result result) {
    Result last = lastItem(result);
    if (last instanceof Result.Response chosen) {
      return chosen.headers().keySet().stream().anyMatch("Location"::equalsIgnoreCase)
          || leadsElsewhere(chosen.body());
    }
    return last instanceof Result.Redirect
        || (last instanceof Result.Page page && !page.live() && page.ofSubAccount());
  }

  private static Result lastItem(Result result) {
    return result instanceof Result.Items all
        ? lastItem(all.items().get(all.items().size() - 1))
        : result;
  }

  static void sendPage(SiteResponse response, int status, Result.Page page) throws IOException {
    if (page.live()) {
      if (page.xml()) {
        response.send(status, XML, page.text());
      } else {
        response.send(status, SiteResponse.HTML, LiveScript.addTo(page.text(), response.request()));
      }
    } else if (page.ofSubAccount() && !page.xml()) {
      response.send(status, InertContent.sandbox(response, SiteResponse.HTML), page.text());
    } else {
      String type =
          InertContent.confine(response, page.xml() ? "page.xml" : "page.html", "text/html");
      response.send(status, type, page.text());
    }
  }

  public static void sendValue(
      SiteResponse response, Result result, Notation notation, ValueFormat format)
      throws IOException {
    if (result instanceof Result.Single single && single.term() == Special.NULL) {
      throw HttpError.notFound();
    } else if (result instanceof Result.DataRows rows && format == ValueFormat.CSV) {
      LongConsumer meter = length -> response.request().memory().use(3 * length);
      sendValue(response, rows.asTable(notation, meter), notation, format);
      return;
    }
    response.request().http().response().addHeader("Vary", "Accept");
    // The author of a link can choose this text, so only types that a browser never runs are kept.
    if (result instanceof Result.Lines lines && isData(lines.type())) {
      response.send(200, lines.type().startsWith("text/csv") ? CSV : lines.type(), lines.text());
      return;
    }
    ResponseBuffer buffer = new ResponseBuffer(response.request());
    String type = SiteResponse.TEXT;
    if (format == ValueFormat.JSON) {
      JsonResponses.write(result, notation, response.request(), buffer);
      type = SiteResponse.JSON;
    } else {
      Writer out = buffer.writer();
      if (format == ValueFormat.CSV && result instanceof Result.Table table) {
        CsvWriter.write(table.rows(), notation, out);
        type = CSV;
      } else if (format == ValueFormat.CSV && result instanceof Result.Single single) {
        CsvWriter.write(
            single.term() == Special.VOID ? List.of() : List.of(List.of(single.term())),
            notation,
            out);
        type = CSV;
      } else {
        writeText(result, notation, out);
      }
      out.flush();
    }
    response.send(200, type, buffer.pieces());
  }

  private static boolean isData(String type) {
    return type.startsWith("text/csv")
        || (type.startsWith("application/") && type.contains("json"));
  }

  /** Writes piece by piece, so that the size limit applies before the whole text is in memory. */
  private static void writeText(Result result, Notation notation, Writer out) {
    if (result instanceof Result.Items all) {
      // One by one, so that each table ends with a line break, as it does when it stands alone.
      all.items().forEach(item -> writeText(item, notation, out));
    } else {
      Display.text(result, notation, piece -> Uncheck.accept(out::write, piece));
    }
  }
}
