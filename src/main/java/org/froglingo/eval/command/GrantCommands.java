package org.froglingo.eval.command;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.froglingo.access.Grant;
import org.froglingo.access.GrantEditor;
import org.froglingo.access.Privilege;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.source.PlaceNodes;
import org.froglingo.eval.value.HiddenNull;
import org.froglingo.eval.value.PartialCall;
import org.froglingo.eval.value.PrintedText;
import org.froglingo.eval.write.RuleSource;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Source;
import org.froglingo.syntax.Span;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;

/** Compiles and runs grtacc, grtadm, rempriv, echpriv, susparti and actiparti. */
public final class GrantCommands {
  private GrantCommands() {}

  static Node grantOrRevoke(NodeCompiler compiler, Expr.Command command) {
    CommandCompiler.require(command, 2, "TERM ACCOUNT");
    List<Expr> row = command.arguments();
    int split = startOfGrantee(row);
    Node term = compiler.compile(Expr.Apply.of(row.subList(0, split)));
    boolean revoke = command.word().equals("rempriv");
    Privilege privilege = command.word().equals("grtadm") ? Privilege.ADMIN : Privilege.READ;
    if (split == row.size() - 1
        && row.get(split) instanceof Expr.Var variable
        && !compiler.isDeclared(variable.name())) {
      return toRange(compiler, term, variable, revoke, privilege);
    }
    AccountName name = new AccountName(compiler, row.subList(split, row.size()));
    return ownerOnly(
        term,
        (frame, stored) -> {
          GrantEditor grantEditor = new GrantEditor(frame.view);
          if (revoke) {
            grantEditor.revoke(stored, name.require(frame), null, null);
          } else {
            grantEditor.give(stored, name.require(frame), privilege, null);
          }
        });
  }

  /**
   * Where the term ends and the account starts: after a term in parentheses, else at {@code //},
   * else at the last word.
   */
  private static int startOfGrantee(List<Expr> row) {
    if (row.get(0) instanceof Expr.Apply) {
      return 1;
    }
    for (int i = 1; i < row.size(); i++) {
      if (row.get(i) instanceof Expr.Place place && place.which() == Expr.Place.Which.ROOT) {
        return i;
      }
    }
    return row.get(0).span().isParenthesized() ? 1 : row.size() - 1;
  }

  /** Compiles a grant to every account that meets a condition, as in {@code $u:[member $u]}. */
  private static Node toRange(
      NodeCompiler compiler, Node term, Expr.Var variable, boolean revoke, Privilege privilege) {
    Expr condition =
        variable.range() != null
            ? variable.range()
            : new Expr.Literal(Special.TRUE, new Span(Source.of("true"), 0, 4));
    RuleSource text = new RuleSource(compiler, condition);
    List<String> names = List.of(variable.name());
    return ownerOnly(
        term,
        (frame, stored) -> {
          GrantEditor grantEditor = new GrantEditor(frame.view);
          Code code = text.code(frame, names, names, true, !revoke);
          if (revoke) {
            grantEditor.revoke(
                stored,
                Stored.GONE,
                variable.name(),
                variable.range() == null ? null : code.source());
          } else {
            grantEditor.give(
                stored, Stored.GONE, privilege, new Grant.Range(variable.name(), code));
          }
        });
  }

  static Node partnership(NodeCompiler compiler, Expr.Command command) {
    CommandCompiler.require(command, 1, "PARTNERSHIP");
    boolean suspend = command.word().equals("susparti");
    return ownerOnly(
        compiler.compile(Expr.Apply.of(command.arguments())),
        (frame, stored) -> new GrantEditor(frame.view).setPartnershipSuspended(stored, suspend));
  }

  static Node echpriv(NodeCompiler compiler, Expr.Command command) {
    Node term =
        command.arguments().isEmpty()
            ? PlaceNodes.place(Expr.Place.Which.STAND)
            : compiler.compile(Expr.Apply.of(command.arguments()));
    return Node.computing(frame -> list(frame, term, GrantCommands::line));
  }

  /** What echpriv lists, in sentences. */
  public static Value describe(Frame frame, Node term) {
    return list(frame, term, GrantCommands::sentence);
  }

  private static Value list(Frame frame, Node term, Function<Grant, String> form) {
    StringBuilder lines = new StringBuilder();
    for (Grant grant : new GrantEditor(frame.view).grantsAffecting(stored(frame, term))) {
      frame.budget().countRow(8);
      String line = form.apply(grant);
      frame.budget().countBytes(line.length());
      lines.append(line);
    }
    return PrintedText.plain(lines.toString());
  }

  private static String sentence(Grant grant) {
    String right =
        switch (grant.privilege()) {
          case READ -> " may read ";
          case ADMIN -> " may read and change ";
          case PARTNER -> " may read and leave the partnership ";
          case SUSPENDED_PARTNER -> " is suspended from the partnership ";
        };
    return users(grant) + right + grant.term() + "\n";
  }

  private static String users(Grant grant) {
    Grant.Range range = grant.range();
    return range == null
        ? grant.grantee().toString()
        : "$" + range.variable() + ":[" + range.condition().source() + "]";
  }

  private static String line(Grant grant) {
    String note =
        grant.privilege() == Privilege.PARTNER
            ? " /* partnership */"
            : grant.privilege().isPartnership() ? " /* suspended partnership */" : "";
    return "//grpRoot ("
        + grant.term()
        + ") ("
        + users(grant)
        + ") = "
        + (grant.privilege() == Privilege.ADMIN)
        + ";"
        + note
        + "\n";
  }

  private static Node ownerOnly(Node term, BiConsumer<Frame, Stored> change) {
    return Node.computing(
        frame -> {
          frame.editor();
          Stored stored = stored(frame, term);
          new GrantEditor(frame.view).requireOwner(stored);
          change.accept(frame, stored);
          return Special.VOID;
        });
  }

  private static Stored stored(Frame frame, Node node) {
    Value value = node.asStored(frame);
    frame.requireNoServiceWrite();
    if (value instanceof HiddenNull) {
      throw Fault.PRIVILEGE.of("Only an owner of a term may manage its privileges.");
    } else if (!(value instanceof PartialCall) && Values.unwrap(value) instanceof Stored term) {
      return term;
    }
    throw Fault.UNDECLARED.of(
        "Privileges belong to a stored term without variables, and this one is not in database.");
  }
}
