package org.froglingo.eval;

import java.util.List;
import org.froglingo.access.Accounts;
import org.froglingo.access.Editor;
import org.froglingo.graph.Spelling;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Fault;
import org.froglingo.term.Name;
import org.froglingo.term.Origin;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** login, passwd, addusr, sususr, actiusr and delusr. */
final class AccountCommands {
  private AccountCommands() {}

  static Node login(Compiler compiler, Expr.Command command) {
    Commands.require(command, 1, "ACCOUNT \"password\"");
    List<Expr> row = command.row();
    boolean given = endsInPassword(row);
    AccountName name = new AccountName(compiler, given ? row.subList(0, row.size() - 1) : row);
    Node secret =
        given
            ? compiler.compile(row.get(row.size() - 1))
            : Node.computing(frame -> new Text(ask(frame, "Password: ")));
    return Node.computing(frame -> login(frame, name.spell(frame), frame.term(secret)));
  }

  private static Value login(Frame frame, List<Spelling> name, Term secret) {
    Execution execution = frame.execution;
    execution.requireConsent();
    Accounts accounts = new Accounts(frame.view);
    Stored account = AccountName.find(frame, name);
    Stored site = execution.request.client.site();
    String password = secret instanceof Text text ? text.value() : "";
    if (account != null && account.equals(Stored.ANYONE) && password.equals("anyone")) {
      return become(frame, account);
    }
    boolean eligible =
        account != null
            && accounts.isActive(account)
            && (site == null || (account.within(site) && !account.isRoot()));
    String who = account != null ? account.toString() : frame.home + " " + AccountName.text(name);
    String hash = eligible && account != null ? accounts.password(account) : null;
    if (!execution.request.credentials().matches(who, password, hash, execution.locked)
        || account == null) {
      throw Fault.LOGIN.of("Login failed.");
    }
    return become(frame, account);
  }

  static Value become(Frame frame, Stored account) {
    frame.requireFree();
    frame.execution.requireConsent();
    if (!frame.isTyped() && !maySeat(frame)) {
      throw Fault.LOGIN.of(
          "A rule of "
              + frame.view.account()
              + " cannot log this session in or out: it belongs to another site.");
    }
    frame.execution.seat = Seat.at(account);
    frame.execution.loggedIn = true;
    return Special.VOID;
  }

  /**
   * Else reading another tenant's price could put the reader, and its next writes, in that tenant's
   * hands.
   */
  private static boolean maySeat(Frame frame) {
    Stored author = frame.view.account();
    Stored seated = frame.execution.seat.account();
    Stored site = frame.execution.request.client.site();
    Origin origin = PageCalls.origin(frame);
    Stored host = site != null ? site : frame.view.owner(origin.term());
    if ((site != null || seated.within(host))
        && frame.execution.view(host).rights().trusts(origin)) {
      return true;
    }
    return (site == null || author.within(site))
        && (seated.equals(Stored.ANYONE) || seated.within(author) || author.within(seated));
  }

  private static boolean endsInPassword(List<Expr> row) {
    return row.size() > 1 && !AccountName.isWritten(row.get(row.size() - 1));
  }

  /** passwd [ACCOUNT ["new" ["old"]]]; where the name ends is known only by what is an account. */
  static Node passwd(Compiler compiler, Expr.Command command) {
    List<Expr> row = command.row();
    int end = Math.min(1, row.size());
    while (end < row.size() && AccountName.isWritten(row.get(end))) {
      end++;
    }
    AccountName written = new AccountName(compiler, row.subList(0, end));
    List<Node> rest = compiler.arguments(row.subList(end, row.size()));
    AccountName longer = new AccountName(compiler, row.subList(0, Math.min(end + 1, row.size())));
    return Node.computing(
        frame -> {
          if (row.isEmpty()) {
            return passwd(frame, frame.view.account(), rest);
          }
          boolean named =
              rest.size() < 2
                  || (rest.size() == 2 && AccountName.find(frame, written.spell(frame)) != null);
          return named
              ? passwd(frame, written.require(frame), rest)
              : passwd(frame, longer.require(frame), rest.subList(1, rest.size()));
        });
  }

  private static Value passwd(Frame frame, Stored account, List<Node> secrets) {
    Execution execution = frame.execution;
    execution.requireConsent();
    Accounts accounts = new Accounts(frame.view);
    accounts.checkPasswordChange(account);
    if (secrets.size() > 2) {
      throw Fault.FAILED.of("Write passwd ACCOUNT \"new\" \"old\".");
    }
    String current = accounts.password(account);
    if (current != null && (secrets.size() == 2 || account.equals(frame.view.account()))) {
      if (secrets.size() == 1) {
        throw Fault.FAILED.of(
            "Changing one's own password needs the old password: passwd . \"new\" \"old\".");
      }
      String old =
          secrets.isEmpty() ? ask(frame, "Old password: ") : password(frame, secrets.get(1));
      if (!execution
          .request
          .credentials()
          .matches(account.toString(), old, current, execution.locked)) {
        throw Fault.LOGIN.of("The old password is wrong.");
      }
    }
    String password = secrets.isEmpty() ? askTwice(frame) : password(frame, secrets.get(0));
    String hash =
        execution.request.credentials().hash(account.toString(), password, execution.locked);
    frame.editor();
    accounts.setPassword(account, hash);
    return Special.VOID;
  }

  static Node addusr(Compiler compiler, Expr.Command command) {
    Commands.require(command, 1, "NAME [\"password\"]");
    List<Expr> row = command.row();
    boolean given = endsInPassword(row) && !(row.get(row.size() - 2) instanceof Expr.Place);
    AccountName name = new AccountName(compiler, given ? row.subList(0, row.size() - 1) : row);
    Node secret = given ? compiler.compile(row.get(row.size() - 1)) : null;
    return Node.computing(frame -> addusr(frame, name.spell(frame), secret));
  }

  private static Value addusr(Frame frame, List<Spelling> path, @Nullable Node secret) {
    Accounts accounts = new Accounts(frame.view);
    Editor editor = frame.editor();
    // A deployed site takes sign-ups whether or not the server's shell has a password yet.
    if (frame.view.account().isRoot() && !accounts.rootHasPassword()) {
      throw Fault.FAILED.of("Give root a password with passwd before adding accounts.");
    }
    Stored home = Write.atHome(frame, editor).home;
    for (Spelling part : path.subList(0, path.size() - 1)) {
      home =
          part instanceof Spelling.Fixed fixed && fixed.term() instanceof Stored term
              ? term
              : editor.declare(home, name(part)).term();
      editor.makeHome(home);
    }
    Name name = name(path.get(path.size() - 1));
    accounts.checkNew(editor, home, name);
    Credentials credentials = frame.execution.request.credentials();
    String who = home + " " + name.text();
    String password = secret == null ? credentials.generated(who) : password(frame, secret);
    accounts.add(
        editor, home, name, credentials.hash(who, password, true), frame.execution.request.now());
    return secret == null ? Output.plain("The password is: " + password + "\n") : Special.VOID;
  }

  private static Name name(Spelling part) {
    if (part instanceof Spelling.Word word) {
      return word.name();
    }
    throw Fault.FAILED.of(
        "An account's name is an identifier or a string, not "
            + AccountName.text(List.of(part))
            + ".");
  }

  static Node manage(Compiler compiler, Expr.Command command) {
    Commands.require(command, 1, "ACCOUNT");
    AccountName name = new AccountName(compiler, command.row());
    return Node.computing(
        frame -> {
          Stored account = name.require(frame);
          Editor editor = frame.editor();
          Accounts accounts = new Accounts(frame.view);
          if (command.word().equals("delusr")) {
            editor.delete(accounts.managed(account).term());
          } else {
            accounts.setSuspended(account, command.word().equals("sususr"));
          }
          return Special.VOID;
        });
  }

  private static String password(Frame frame, Node node) {
    return nonEmpty(frame.term(node) instanceof Text text ? text.value() : "");
  }

  private static String nonEmpty(String password) {
    if (password.isEmpty()) {
      throw Fault.FAILED.of("A password is a string of at least one character.");
    }
    return password;
  }

  private static String askTwice(Frame frame) {
    String password = ask(frame, "New password: ");
    if (!password.equals(ask(frame, "Confirm password: "))) {
      throw Fault.FAILED.of("The two passwords differ; nothing was changed.");
    }
    return nonEmpty(password);
  }

  /** Only a typed command asks: a service must not be able to put up a password prompt. */
  private static String ask(Frame frame, String prompt) {
    if (!frame.isTyped()) {
      throw Fault.FAILED.of("A rule or a page must be given the password; it cannot ask for one.");
    }
    return frame.execution.request.credentials().ask(prompt, frame.execution.locked);
  }
}
