package org.froglingo.web;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.froglingo.engine.Display;
import org.froglingo.engine.Result;
import org.froglingo.exchange.table.Csv;
import org.froglingo.term.Notation;
import org.froglingo.term.Special;
import org.froglingo.term.Term;

/** Sends a statement's result in the form that suits it and the client. */
final class Answers {
  private static final String XML = "application/xml;charset=UTF-8";
  private static final String CSV = "text/csv;charset=UTF-8";

  private Answers() {}

  static void send(Visit visit, Result result, Notation notation) throws IOException {
    Result last = last(result);
    if (last instanceof Result.Page page) {
      page(visit, 200, page);
    } else if (last instanceof Result.File file) {
      Downloads.send(visit, file);
    } else if (last instanceof Result.Redirect redirect) {
      Reply.redirect(visit, 303, redirect.path());
    } else if (last instanceof Result.Folder) {
      Reply.redirectToFolder(visit);
    } else {
      value(visit, result, notation, Accept.format(visit.header("Accept"), Accept.Format.TEXT));
    }
  }

  private static Result last(Result result) {
    return result instanceof Result.Items all
        ? last(all.items().get(all.items().size() - 1))
        : result;
  }

  static void page(Visit visit, int status, Result.Page page) throws IOException {
    if (page.live()) {
      Reply.send(visit, status, page.xml() ? XML : Reply.HTML, page.text());
    } else {
      String type = Inert.confine(visit, page.xml() ? "page.xml" : "page.html", "text/html");
      Reply.send(visit, status, type, page.text());
    }
  }

  static void value(Visit visit, Result result, Notation notation, Accept.Format format)
      throws IOException {
    if (result instanceof Result.Single single && single.term() == Special.NULL) {
      throw Refusal.notFound();
    }
    visit.setHeader("Vary", "Accept");
    // Whoever made the link chose the text, so it never goes out under a type that can act.
    if (result instanceof Result.Lines lines && isData(lines.type())) {
      Reply.send(
          visit, 200, lines.type().startsWith("text/csv") ? CSV : lines.type(), lines.text());
      return;
    }
    Buffer buffer = new Buffer(visit);
    String type = Reply.TEXT;
    if (format == Accept.Format.JSON) {
      JsonAnswers.write(result, notation, buffer);
      type = Reply.JSON;
    } else {
      Writer out = Reply.writer(buffer);
      if (format == Accept.Format.CSV && result instanceof Result.Table table) {
        Csv.write(table.rows(), notation, out);
        type = CSV;
      } else if (format == Accept.Format.CSV && result instanceof Result.Single single) {
        Csv.write(
            single.term() == Special.VOID ? List.of() : List.of(List.of(single.term())),
            notation,
            out);
        type = CSV;
      } else {
        text(result, notation, out);
      }
      out.flush();
    }
    Reply.send(visit, 200, type, buffer.pieces());
  }

  private static boolean isData(String type) {
    return type.startsWith("text/csv")
        || (type.startsWith("application/") && type.contains("json"));
  }

  /** Cell by cell, so that the limit on an answer holds before the whole is in memory. */
  private static void text(Result result, Notation notation, Writer out) throws IOException {
    if (result instanceof Result.Items all) {
      for (Result item : all.items()) {
        text(item, notation, out);
      }
    } else if (result instanceof Result.Table table) {
      for (List<Term> row : table.rows()) {
        for (int i = 0; i < row.size(); i++) {
          out.append(i == 0 ? "" : ", ").append(notation.text(row.get(i)));
        }
        out.append('\n');
      }
    } else {
      out.append(Display.text(result, notation));
    }
  }
}
