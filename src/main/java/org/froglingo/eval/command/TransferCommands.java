package org.froglingo.eval.command;

import java.util.List;
import org.froglingo.access.TermEditor;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.PageCalls;
import org.froglingo.eval.Reduction;
import org.froglingo.eval.Transfers;
import org.froglingo.eval.Values;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.value.Canon;
import org.froglingo.eval.value.HiddenNull;
import org.froglingo.eval.value.PageCall;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.UntrustedValue;
import org.froglingo.eval.write.Assignee;
import org.froglingo.eval.write.AssigneeResolver;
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
 * Compiles print, ls and load. The reading and writing is done by the session's {@link Transfers}.
 */
public final class TransferCommands {
  private TransferCommands() {}

  public static Node print(NodeCompiler compiler, Expr.Print print) {
    Node target = compiler.compile(print.target());
    Node path = print.path() == null ? null : path(compiler, print.path());
    boolean tabular =
        print.target() instanceof Expr.Select
            && List.of("csv", "json", "jsonl", "xlsx").contains(print.format());
    return Node.computing(
        frame -> {
          if (tabular) {
            // A column can be named by its source.
            frame.budget().stepForSize(print.target().span().end() - print.target().span().start());
          }
          Value value =
              tabular
                  ? NamedColumns.of(print.target(), Values.shown(target.eval(frame)))
                  : target(frame, target);
          frame.requireNoServiceWrite();
          Transfers transfers = frame.execution.context.transfers;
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
    Value value = node.asStored(frame);
    frame.requireNoServiceWrite();
    if (UntrustedValue.open(value) instanceof Rows rows) {
      return rows;
    }
    if (value instanceof Canon canon
        && canon.entry().assigner() instanceof Code code
        && code.isPage()) {
      value = Reduction.reduce(frame, canon);
    }
    Value shown = Values.unwrap(value);
    if (shown == Special.NULL || (shown instanceof Stored term && frame.view.entry(term) == null)) {
      throw HiddenNull.error();
    } else if (value instanceof PageCall page && frame.isTyped()) {
      return PageCalls.withFields(frame, page);
    }
    return value instanceof Canon ? value : shown;
  }

  public static Node load(NodeCompiler compiler, Expr.Load load) {
    Assignee under = load.under() == null ? null : new Assignee(compiler, load.under());
    Node source = under == null ? path(compiler, load.source()) : compiler.compile(load.source());
    return Node.computing(
        frame -> {
          Transfers transfers = frame.execution.context.transfers;
          Term value = frame.term(source);
          if (value instanceof Binary file) {
            TermEditor termEditor = frame.editor();
            return transfers.load(
                frame,
                under == null ? null : new AssigneeResolver(under, termEditor, true).term(frame),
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

  /**
   * Compiles a path on disk, where a bare name, {@code .} or {@code ..} means a file and not a
   * term.
   */
  private static Node path(NodeCompiler compiler, Expr path) {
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
        || frame.execution.calls.inCondition()
        || !frame.execution.session.allowsPaths()
        || frame.execution.context.client.site() != null) {
      throw Fault.PRIVILEGE.of(
          "Only the local shell has the privilege to use a path; a rule, a page, a deployed script or a web request has not.");
    } else if (path instanceof Text text) {
      return text.value();
    }
    throw Fault.FAILED.of("A path is a string, not " + Values.brief(path) + ".");
  }
}
