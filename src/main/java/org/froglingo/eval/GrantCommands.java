package org.froglingo.eval;

import java.util.List;
import java.util.function.BiConsumer;
import org.froglingo.access.Grant;
import org.froglingo.access.Grants;
import org.froglingo.access.Privilege;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Source;
import org.froglingo.syntax.Span;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;

/** grtacc, grtadm, rempriv, echpriv, susparti and actiparti. */
final class GrantCommands {
  private GrantCommands() {}

  static Node change(Compiler compiler, Expr.Command command) {
    Commands.require(command, 2, "TERM ACCOUNT");
    List<Expr> row = command.row();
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
    return changing(
        term,
        (frame, stored) -> {
          Grants grants = new Grants(frame.view);
          if (revoke) {
            grants.revoke(stored, name.require(frame), null, null);
          } else {
            grants.give(stored, name.require(frame), privilege, null);
          }
        });
  }

  /** The account follows a term in parentheses, or starts at a place, or is the last word. */
  private static int startOfGrantee(List<Expr> row) {
    if (row.get(0) instanceof Expr.Apply) {
      return 1;
    }
    for (int i = 1; i < row.size(); i++) {
      if (row.get(i) instanceof Expr.Place place && place.which() == Expr.Place.Which.ROOT) {
        return i;
      }
    }
    return row.get(0).span().text().startsWith("(") ? 1 : row.size() - 1;
  }

  private static Node toRange(
      Compiler compiler, Node term, Expr.Var variable, boolean revoke, Privilege privilege) {
    Expr condition =
        variable.range() != null
            ? variable.range()
            : new Expr.Literal(Special.TRUE, new Span(Source.of("true"), 0, 4));
    RuleText text = new RuleText(compiler, condition);
    List<String> names = List.of(variable.name());
    return changing(
        term,
        (frame, stored) -> {
          Grants grants = new Grants(frame.view);
          Code code = text.code(frame, names, names, true, !revoke);
          if (revoke) {
            grants.revoke(
                stored,
                Stored.GONE,
                variable.name(),
                variable.range() == null ? null : code.source());
          } else {
            grants.give(stored, Stored.GONE, privilege, new Grant.Range(variable.name(), code));
          }
        });
  }

  static Node partnership(Compiler compiler, Expr.Command command) {
    Commands.require(command, 1, "PARTNERSHIP");
    boolean suspend = command.word().equals("susparti");
    return changing(
        compiler.compile(Expr.Apply.of(command.row())),
        (frame, stored) -> new Grants(frame.view).setPartnershipSuspended(stored, suspend));
  }

  static Node echo(Compiler compiler, Expr.Command command) {
    Node term =
        command.row().isEmpty()
            ? Stands.place(Expr.Place.Which.STAND)
            : compiler.compile(Expr.Apply.of(command.row()));
    return Node.computing(
        frame -> {
          StringBuilder lines = new StringBuilder();
          for (Grant grant : new Grants(frame.view).around(stored(frame, term))) {
            frame.budget().row(8);
            lines.append(line(grant));
          }
          return Output.plain(lines.toString());
        });
  }

  private static String line(Grant grant) {
    Grant.Range range = grant.range();
    String users =
        range == null
            ? grant.grantee().toString()
            : "$" + range.variable() + ":[" + range.condition().source() + "]";
    String note =
        grant.privilege() == Privilege.PARTNER
            ? " /* partnership */"
            : grant.privilege().isPartnership() ? " /* suspended partnership */" : "";
    return "//grpRoot ("
        + grant.term()
        + ") ("
        + users
        + ") = "
        + (grant.privilege() == Privilege.ADMIN)
        + ";"
        + note
        + "\n";
  }

  private static Node changing(Node term, BiConsumer<Frame, Stored> change) {
    return Node.computing(
        frame -> {
          frame.editor();
          Stored stored = stored(frame, term);
          new Grants(frame.view).requireOwner(stored);
          change.accept(frame, stored);
          return Special.VOID;
        });
  }

  private static Stored stored(Frame frame, Node node) {
    Value value = node.asStored(frame);
    frame.requireFree();
    if (value instanceof Hidden) {
      throw Fault.PRIVILEGE.of("Only an owner of a term may manage its privileges.");
    } else if (!(value instanceof Partial)
        && Values.shown(value instanceof Handle handle ? handle.open() : value)
            instanceof Stored term) {
      return term;
    }
    throw Fault.UNDECLARED.of(
        "Privileges belong to a stored term without variables, and this one is not in database.");
  }
}
