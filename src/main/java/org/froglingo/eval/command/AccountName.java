package org.froglingo.eval.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.froglingo.access.Secrets;
import org.froglingo.access.SignInNames;
import org.froglingo.access.password.LoginTarget;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.source.Spellings;
import org.froglingo.graph.Spelling;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Fault;
import org.froglingo.term.Name;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Words;
import org.jspecify.annotations.Nullable;

/**
 * The name of an account in a command, compiled. It is a row such as {@code //shop ann} or {@code .
 * $email}: identifiers and places are taken as written, and any other part is evaluated.
 */
final class AccountName {
  private final List<Expr> row = new ArrayList<>();
  private final List<@Nullable Node> values = new ArrayList<>();

  AccountName(NodeCompiler compiler, List<Expr> parts) {
    for (Expr part : parts) {
      boolean name =
          part instanceof Expr.Apply apply
              && (apply.head() instanceof Expr.Place
                  || (apply.head() instanceof Expr.Identifier
                      && !compiler.isBuiltin(apply.head())));
      for (Expr inner : name && row.isEmpty() ? part.parts() : List.of(part)) {
        row.add(inner);
        values.add(isWritten(inner) ? null : compiler.compile(inner));
      }
    }
  }

  /** Whether a part is taken as it is written, and not evaluated. */
  static boolean isWritten(Expr part) {
    return part instanceof Expr.Identifier || part instanceof Expr.Place;
  }

  /** The parts as spellings. A string is always one name, never a path. */
  List<Spelling> spell(Frame frame) {
    List<Spelling> parts = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      Node node = values.get(i);
      Term value = node == null ? Special.NULL : Values.comparedTerm(frame, frame.value(node));
      frame.budget().countIfLarge(value instanceof Text given ? given.value().length() : 0);
      Spelling written = node == null ? Spellings.of(frame, row.get(i)) : null;
      if (written instanceof Spelling.OfName ofName) {
        frame.budget().stepForSize(ofName.name().text().length());
      }
      parts.add(
          written != null
              ? written
              : value instanceof Text text
                  ? new Spelling.OfName(new Name(Words.composed(text.value())))
                  : new Spelling.OfTerm(value));
    }
    return parts;
  }

  /** The account, looked for from the stand and then from the root; null if there is none. */
  static @Nullable Stored find(Frame frame, List<Spelling> parts) {
    Spelling spelling = Spellings.join(parts);
    Stored near = frame.view.findAccount(frame.home, spelling);
    Stored found = near != null ? near : frame.view.findAccount(Stored.ROOT, spelling);
    return found == null && spelling.equals(new Spelling.OfName(new Name("root")))
        ? Stored.ROOT
        : found;
  }

  /** The account that signs in with these parts, the last of which may be a sign-in name. */
  static @Nullable Stored findForLogin(Frame frame, List<Spelling> parts) {
    Stored account = find(frame, parts);
    boolean byTerm = parts.get(parts.size() - 1) instanceof Spelling.OfTerm;
    if (account != null && (byTerm || SignInNames.of(frame.view).of(account) == null)) {
      return account;
    }
    return findBySignInName(frame, parts);
  }

  /**
   * Failures count for the last name alone. If they counted for the account that it leads to, two
   * spellings of the home would share a count only when the name is known.
   */
  static LoginTarget loginTarget(Frame frame, List<Spelling> parts, @Nullable Stored account) {
    String name;
    if (parts.get(parts.size() - 1) instanceof Spelling.OfName last
        && (account == null || SignInNames.of(frame.view).of(account) != null)) {
      name = last.name().text();
    } else if (account != null) {
      name = !account.isRoot() && account.minus() instanceof Name own ? own.text() : "" + account;
    } else {
      name = text(parts);
    }
    String spelling =
        parts.stream()
            .map(part -> digest(frame, part))
            .collect(Collectors.joining("", "", "" + frame.home));
    return new LoginTarget(
        Secrets.digest(SignInNames.folded(name)),
        account == null ? "" : account.toString(),
        Secrets.digest(spelling));
  }

  private static String digest(Frame frame, Spelling part) {
    if (part instanceof Spelling.OfTerm ofTerm && ofTerm.term() instanceof Stored term) {
      // Any number of parts can be one long term.
      frame.budget().stepToPrint(term);
      String printed = "term " + term;
      frame.budget().stepForSize(printed.length());
      return Secrets.digest(printed);
    }
    return Secrets.digest(
        part instanceof Spelling.OfName ofName
            ? "name " + ofName.name().text()
            : text(List.of(part)));
  }

  private static @Nullable Stored findBySignInName(Frame frame, List<Spelling> parts) {
    if (!(parts.get(parts.size() - 1) instanceof Spelling.OfName last)) {
      return null;
    }
    // When a kept answer is outdated must not tell whether the name is known.
    frame.execution.context.noteUnknownInput();
    SignInNames names = SignInNames.of(frame.view);
    List<Spelling> path = parts.subList(0, parts.size() - 1);
    for (Stored start : List.of(frame.home, Stored.ROOT)) {
      Spelling home = path.isEmpty() ? new Spelling.OfTerm(start) : Spellings.join(path);
      Stored account = names.find(start, home, last.name().text());
      if (account != null) {
        return account;
      }
    }
    return null;
  }

  /**
   * Like {@link #find}, but fails if there is no such account. It looks in the acting account
   * before the root, so that one's own accounts come before a stranger's of the same name.
   */
  Stored require(Frame frame) {
    List<Spelling> parts = spell(frame);
    boolean near = frame.view.findAccount(frame.home, Spellings.join(parts)) != null;
    Stored account = find(near ? frame : frame.at(frame.view.account()), parts);
    if (account == null) {
      // Only for its administrator, so that nobody else can test who has signed up.
      Stored named = findBySignInName(frame, parts);
      account = named != null && frame.view.rights().administers(named) ? named : null;
    }
    if (account == null) {
      throw Fault.UNDECLARED.of("There is no account " + text(parts) + ".");
    }
    return account;
  }

  static String text(List<Spelling> parts) {
    return parts.stream()
        .map(
            part ->
                part instanceof Spelling.OfName ofName
                    ? Values.brief(new Text(ofName.name().text()))
                    : part instanceof Spelling.OfTerm ofTerm ? Values.brief(ofTerm.term()) : "")
        .collect(Collectors.joining(" "));
  }
}
