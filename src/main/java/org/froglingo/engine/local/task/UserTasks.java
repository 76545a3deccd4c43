package org.froglingo.engine.local.task;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.froglingo.access.Account;
import org.froglingo.access.AccountEditor;
import org.froglingo.access.Community;
import org.froglingo.access.Secrets;
import org.froglingo.access.TermEditor;
import org.froglingo.engine.Database;
import org.froglingo.eval.Client;
import org.froglingo.eval.Frame;
import org.froglingo.term.Fault;
import org.froglingo.term.Name;
import org.froglingo.term.Order;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** {@code frog user}: accounts as root manages them, with no password asked. */
record UserTasks(Database database, CallerOutput out) {
  /** With no password given, one is made and printed. */
  void add(String text, @Nullable String given) throws IOException {
    List<Name> names = AccountPath.of(text).names();
    if (names.isEmpty()) {
      throw Fault.EXISTS.of("The account root is there already.");
    }
    String password = given == null ? Secrets.password() : given;
    String hash = hash(password);
    Stored account =
        change(
            "add",
            frame -> {
              TermEditor termEditor = frame.editor();
              Stored home = Stored.ROOT;
              for (Name name : names.subList(0, names.size() - 1)) {
                home = termEditor.declare(home, name).term();
                termEditor.makeHome(home);
              }
              long now = database.clock().instant().getEpochSecond();
              return new AccountEditor(frame.view())
                  .add(termEditor, home, names.get(names.size() - 1), hash, now);
            });
    out.print("Added " + account + ".\n" + (given == null ? passwordLine(password) : ""));
  }

  void passwd(String text, @Nullable String given) throws IOException {
    Stored account = find(text);
    if (account.equals(Stored.ANYONE)) {
      throw Fault.FAILED.of("The account anyone is every visitor, and so has no password.");
    }
    String password = given == null ? Secrets.password() : given;
    String hash = hash(password);
    change(
        "passwd",
        frame -> {
          frame.editor();
          new AccountEditor(frame.view()).setPassword(account, hash);
          return account;
        });
    out.print(
        "Changed the password of "
            + account
            + ".\n"
            + (given == null ? passwordLine(password) : ""));
  }

  void setSuspended(String text, boolean suspended) throws IOException {
    Stored account = requireNotBuiltIn(text);
    change(
        suspended ? "suspend" : "activate",
        frame -> {
          frame.editor();
          new AccountEditor(frame.view()).setSuspended(account, suspended);
          return account;
        });
    out.print((suspended ? "Suspended " : "Activated ") + account + ".\n");
    if (!suspended && !database.snapshot().community().isActive(account)) {
      out.print("It stays out of use while an account above it is suspended.\n");
    }
  }

  void delete(String text) throws IOException {
    Stored account = requireNotBuiltIn(text);
    change(
        "delete",
        frame -> {
          frame.editor().delete(new AccountEditor(frame.view()).requireManaged(account).term());
          return account;
        });
    out.print("Deleted " + account + ".\n");
  }

  void list() throws IOException {
    Community community = database.snapshot().community();
    List<Account> accounts = new ArrayList<>();
    community.accounts().forEach(accounts::add);
    accounts.sort(Comparator.comparing(Account::term, Order::compareStored));
    out.table(
        List.of("STATE", "PASSWORD", "CREATED", "ACCOUNT"),
        accounts,
        account ->
            List.of(
                community.isActive(account.term()) ? "active" : "suspended",
                account.password() == null ? "none" : "set",
                account.created() == 0
                    ? "-"
                    : LocalDate.ofInstant(
                            Instant.ofEpochSecond(account.created()), database.store().zone())
                        .toString(),
                account.term().toString()));
  }

  private Stored requireNotBuiltIn(String text) {
    Stored account = find(text);
    if (account.isRoot() || account.equals(Stored.ANYONE)) {
      throw Fault.FAILED.of("The accounts root and anyone are built in, and always active.");
    }
    return account;
  }

  private Stored find(String text) {
    return AccountPath.of(text).require(database.snapshot());
  }

  private String hash(String password) {
    if (password.isEmpty()) {
      throw Fault.FAILED.of("A password has at least one character.");
    }
    return database.services().passwords().hash(password);
  }

  private static String passwordLine(String password) {
    return "The password is: " + password + "\n";
  }

  private Stored change(String verb, Function<Frame, Stored> work) {
    Stored account = database.session().transact(new Client() {}, work);
    database.log().file("frog.log").write("frog user " + verb + " " + account);
    return account;
  }
}
