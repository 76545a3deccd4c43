package org.froglingo.eval;

import java.util.List;
import org.froglingo.access.Editor;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/**
 * Compiles print, ls and load. What they read and write is up to the session's {@link Transfers}.
 */
final class TransferCommands {
  private TransferCommands() {}

  static Node print(Compiler compiler, Expr.Print print) {
    Node target = compiler.compile(print.target());
    Node path = print.path() == null ? null : path(compiler, print.path());
    boolean tabular =
        print.target() instanceof Expr.Select
            && List.of("csv", "json", "jsonl").contains(print.format());
    return Node.computing(
        frame -> {
          Value value =
              tabular
                  ? Headed.of(print.target(), Values.shown(target.eval(frame)))
                  : target(frame, target);
          frame.requireFree();
          Transfers transfers = frame.execution.request.transfers;
          return print.ls()
              ? transfers.list(frame, value)
              : transfers.print(
                  frame,
                  value,
                  path == null ? null : localPath(frame, frame.term(path)),
                  print.format());
        });
  }

  private static Value target(Frame frame, Node node) {
    Value given = node.asStored(frame);
    frame.requireFree();
    Value value = given instanceof Handle handle ? handle.open() : given;
    if (value instanceof Canon canon
        && canon.entry().assigner() instanceof Code code
        && code.isPage()) {
      value = Reduction.reduce(frame, canon);
    }
    Value shown = Values.shown(value);
    if (shown == Special.NULL || (shown instanceof Stored term && frame.view.entry(term) == null)) {
      throw Hidden.error();
    } else if (value instanceof PageCall page && frame.isTyped()) {
      return PageCalls.withFields(frame, page);
    }
    return value instanceof Canon ? value : shown;
  }

  static Node load(Compiler compiler, Expr.Load load) {
    Assignee under = load.under() == null ? null : new Assignee(compiler, load.under());
    Node source = under == null ? path(compiler, load.source()) : compiler.compile(load.source());
    return Node.computing(
        frame -> {
          Transfers transfers = frame.execution.request.transfers;
          Term value = frame.term(source);
          if (value instanceof Binary file) {
            Editor editor = frame.editor();
            return transfers.load(
                frame,
                under == null ? null : new Resolution(under, editor, true).term(frame),
                file,
                load.format());
          } else if (value == Special.NULL) {
            return Special.VOID; // A form's file input was left empty.
          } else if (under != null) {
            throw Fault.FAILED.of(
                "Only a file can be loaded under a term, not "
                    + Values.brief(value)
                    + ". A path with spaces goes in double quotes.");
          }
          return transfers.load(frame, localPath(frame, value), load.format());
        });
  }

  /** A bare name is a file's name, not a term. */
  private static Node path(Compiler compiler, Expr path) {
    if (path instanceof Expr.Place place
        && (place.which() == Expr.Place.Which.STAND || place.which() == Expr.Place.Which.UPPER)) {
      return Node.of(new Text(path.span().text()));
    }
    return path instanceof Expr.Identifier name
        ? Node.of(new Text(name.name().text()))
        : compiler.compile(path);
  }

  private static String localPath(Frame frame, Term path) {
    if (!frame.isTyped()
        || frame.execution.conditions > 0
        || frame.execution.pathsForbidden
        || frame.execution.request.client.site() != null) {
      throw Fault.PRIVILEGE.of(
          "Only the local shell has the privilege to use a path; a rule, a page, a deployed script or a web request has not.");
    } else if (path instanceof Text text) {
      return text.value();
    }
    throw Fault.FAILED.of("A path is a string, not " + Values.brief(path) + ".");
  }
}
