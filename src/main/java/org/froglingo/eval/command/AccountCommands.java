package org.froglingo.eval.command;

import java.util.List;
import org.froglingo.access.AccountEditor;
import org.froglingo.access.TermEditor;
import org.froglingo.access.password.LoginTarget;
import org.froglingo.eval.Execution;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.PageCalls;
import org.froglingo.eval.PasswordWork;
import org.froglingo.eval.source.ChosenNames;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.value.PrintedText;
import org.froglingo.eval.write.WriteNode;
import org.froglingo.graph.Spelling;
import org.froglingo.site.LoginOnlyAccounts;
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

/** Compiles and runs login, logout, passwd, addusr, sususr, actiusr and delusr. */
final class AccountCommands {
  private AccountCommands() {}

  static Node login(NodeCompiler compiler, Expr.Command command) {
    CommandCompiler.require(command, 1, "ACCOUNT \"password\"");
    List<Expr> row = command.arguments();
    boolean hasPassword = endsInPassword(row);
    AccountName name =
        new AccountName(compiler, hasPassword ? row.subList(0, row.size() - 1) : row);
    Node secret =
        hasPassword
            ? compiler.compile(row.get(row.size() - 1))
            : Node.computing(frame -> new Text(ask(frame, "Password: ")));
    return Node.computing(frame -> login(frame, name.spell(frame), frame.term(secret)));
  }

  private static Value login(Frame frame, List<Spelling> name, Term secret) {
    Execution execution = frame.execution;
    requireAskedFor(frame);
    AccountEditor accountEditor = new AccountEditor(frame.view);
    Stored account = AccountName.findForLogin(frame, name);
    Stored site = execution.context.client.site();
    String password = secret instanceof Text text ? text.value() : "";
    if (account != null && account.equals(Stored.ANYONE) && password.equals("anyone")) {
      return switchAccount(frame, account);
    }
    boolean eligible =
        account != null
            && accountEditor.isActive(account)
            && (site == null || (account.within(site) && !account.isRoot()));
    LoginTarget who = AccountName.loginTarget(frame, name, account);
    String hash = eligible && account != null ? accountEditor.passwordHash(account) : null;
    if (!execution.context.passwordWork().matches(who, password, hash, execution.locked)
        || account == null) {
      throw Fault.LOGIN.of("Login failed.");
    }
    return switchAccount(frame, account);
  }

  static Value switchAccount(Frame frame, Stored account) {
    frame.requireNoServiceWrite();
    requireAskedFor(frame);
    if (!frame.isTyped() && !maySwitchAccount(frame)) {
      throw Fault.LOGIN.of(
          "A rule of "
              + frame.view.account()
              + " cannot log this session in or out: it belongs to another site.");
    }
    frame.execution.session.logIn(account);
    return Special.VOID;
  }

  /**
   * Whether the running rule may log the session in or out: only code of the session's own site
   * may. Otherwise a rule of another site, run just by reading one of its terms, could move the
   * reader into an account of that site, where the reader's next writes would go.
   */
  private static boolean maySwitchAccount(Frame frame) {
    Stored author = frame.view.account();
    Stored current = frame.execution.session.state().account();
    Stored site = frame.execution.context.client.site();
    Origin origin = PageCalls.origin(frame);
    Stored host = site != null ? site : frame.view.owner(origin.term());
    if ((site != null || current.within(host))
        && frame.execution.view(host).rights().trusts(origin)) {
      return true;
    }
    return (site == null || author.within(site))
        && (current.equals(Stored.ANYONE) || current.within(author) || author.within(current));
  }

  private static void requireAskedFor(Frame frame) {
    requireNoStranger(frame);
    frame.execution.requireConsent();
  }

  /**
   * Otherwise a customer's entry that the shop's select merely comes across could switch the shop's
   * session, or use up the statement's time by hashing passwords.
   */
  private static void requireNoStranger(Frame frame) {
    if (frame.execution.budget.inStrangersCode()) {
      throw Fault.LOGIN.of("A stranger's rule cannot log in or out, or set a password.");
    }
  }

  private static boolean endsInPassword(List<Expr> row) {
    return row.size() > 1 && !AccountName.isWritten(row.get(row.size() - 1));
  }

  /**
   * Compiles {@code passwd [ACCOUNT ["new" ["old"]]]}. The last part of the account's name may be a
   * string too, so both readings are compiled, and the accounts that exist decide between them.
   */
  static Node passwd(NodeCompiler compiler, Expr.Command command) {
    List<Expr> row = command.arguments();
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
    requireAskedFor(frame);
    AccountEditor accountEditor = new AccountEditor(frame.view);
    accountEditor.checkPasswordChange(account);
    if (secrets.size() > 2) {
      throw Fault.FAILED.of("Write passwd ACCOUNT \"new\" \"old\".");
    }
    String current = accountEditor.passwordHash(account);
    if (current != null && (secrets.size() == 2 || account.equals(frame.view.account()))) {
      if (secrets.size() == 1) {
        throw Fault.FAILED.of(
            "Changing one's own password needs the old password: passwd . \"new\" \"old\".");
      }
      String old =
          secrets.isEmpty() ? ask(frame, "Old password: ") : password(frame, secrets.get(1));
      if (!execution
          .context
          .passwordWork()
          .matches(
              AccountName.loginTarget(frame, List.of(new Spelling.OfTerm(account)), account),
              old,
              current,
              execution.locked)) {
        throw Fault.LOGIN.of("The old password is wrong.");
      }
    }
    String password = secrets.isEmpty() ? askTwice(frame) : password(frame, secrets.get(0));
    String hash =
        execution.context.passwordWork().hash(account.toString(), password, execution.locked);
    if (account.equals(frame.view.account()) && LoginOnlyAccounts.contains(frame.view, account)) {
      frame.requireNoServiceWrite();
      execution.requireWriter();
    } else {
      frame.editor();
    }
    accountEditor.setPassword(account, hash);
    return Special.VOID;
  }

  static Node addusr(NodeCompiler compiler, Expr.Command command) {
    CommandCompiler.require(command, 1, "NAME [\"password\"]");
    List<Expr> row = command.arguments();
    boolean hasPassword = endsInPassword(row) && !(row.get(row.size() - 2) instanceof Expr.Place);
    AccountName name =
        new AccountName(compiler, hasPassword ? row.subList(0, row.size() - 1) : row);
    Node secret = hasPassword ? compiler.compile(row.get(row.size() - 1)) : null;
    return Node.computing(frame -> addusr(frame, name.spell(frame), secret));
  }

  private static Value addusr(Frame frame, List<Spelling> path, @Nullable Node secret) {
    requireNoStranger(frame);
    AccountEditor accountEditor = new AccountEditor(frame.view);
    TermEditor termEditor = frame.editor();
    // Only root is held to this, so that a deployed site can take sign-ups before root has one.
    if (frame.view.account().isRoot() && !accountEditor.rootHasPassword()) {
      throw Fault.FAILED.of("Give root a password with passwd before adding accounts.");
    }
    Stored home = WriteNode.atHome(frame, termEditor).home;
    for (Spelling part : path.subList(0, path.size() - 1)) {
      if (part instanceof Spelling.OfTerm ofTerm && ofTerm.term() instanceof Stored term) {
        home = term;
      } else {
        ChosenNames.requireFree(frame, home, name(part));
        home = termEditor.declare(home, name(part)).term();
      }
      termEditor.makeHome(home);
    }
    Name name = name(path.get(path.size() - 1));
    accountEditor.checkNew(termEditor, home, name);
    ChosenNames.requireFree(frame, home, name);
    PasswordWork passwordWork = frame.execution.context.passwordWork();
    String who = home + " " + name.text();
    String password = secret == null ? passwordWork.generated(who) : password(frame, secret);
    Stored added =
        accountEditor.add(
            termEditor,
            home,
            name,
            passwordWork.hash(who, password, true),
            frame.execution.context.now());
    if (!frame.isTyped()) {
      LoginOnlyAccounts.noteAddedByRule(frame.view, added);
    }
    return secret == null ? PrintedText.plain("The password is: " + password + "\n") : Special.VOID;
  }

  private static Name name(Spelling part) {
    if (part instanceof Spelling.OfName ofName) {
      return ofName.name();
    }
    throw Fault.FAILED.of(
        "An account's name is an identifier or a string, not "
            + AccountName.text(List.of(part))
            + ".");
  }

  /** Compiles sususr, actiusr and delusr. */
  static Node manage(NodeCompiler compiler, Expr.Command command) {
    CommandCompiler.require(command, 1, "ACCOUNT");
    AccountName name = new AccountName(compiler, command.arguments());
    return Node.computing(
        frame -> {
          Stored account = name.require(frame);
          TermEditor termEditor = frame.editor();
          AccountEditor accountEditor = new AccountEditor(frame.view);
          if (command.word().equals("delusr")) {
            termEditor.delete(accountEditor.requireManaged(account).term());
          } else {
            accountEditor.setSuspended(account, command.word().equals("sususr"));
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
    return frame.execution.context.passwordWork().ask(prompt, frame.execution.locked);
  }
}
