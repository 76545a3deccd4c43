package org.froglingo.access;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Name;
import org.froglingo.term.Notation;
import org.froglingo.term.Order;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** Adds and changes accounts on behalf of a view's account, and checks that it has the right to. */
public final class AccountEditor {
  private static final int MAX_NAME_LENGTH = 255;

  private final View view;
  private final Transaction transaction;

  public AccountEditor(View view) {
    this.view = view;
    this.transaction = view.transaction;
  }

  public boolean rootHasPassword() {
    return passwordHash(Stored.ROOT) != null;
  }

  /** The hash to check a password against; null for no such account, or none set. */
  public @Nullable String passwordHash(Stored term) {
    Account account = transaction.community().account(term);
    return account == null ? null : account.password();
  }

  public boolean isActive(Stored account) {
    return transaction.community().isActive(account);
  }

  /**
   * Fails unless an account of this name can be added. The name must be new: otherwise a visitor
   * could sign up under the name of a table, and so own its data.
   */
  public void checkNew(TermEditor editor, Stored home, Name name) {
    editor.requireAdministration(home);
    String text = name.text();
    checkSpelling(text);
    if (view.identifier(home, name) != null || (home.isRoot() && text.equals("root"))) {
      throw Fault.EXISTS.of("The term " + Notation.name(text, false) + " has existed already.");
    } else if (SignInNames.of(view).holder(home, text) != null) {
      throw SignInNames.taken(text);
    } else if (home.within(Stored.ANYONE)) {
      throw Fault.FAILED.of("The account anyone cannot have accounts under it.");
    }
  }

  private static void checkSpelling(String name) {
    if (name.isBlank()
        || name.length() > MAX_NAME_LENGTH
        || name.chars().anyMatch(Character::isISOControl)) {
      throw Fault.FAILED.of(
          "An account's name has 1 to "
              + MAX_NAME_LENGTH
              + " characters, and no control characters.");
    }
  }

  /** Fails unless an account in this home may have this sign-in name, were it free. */
  public void checkSignInName(Stored home, String name) {
    checkSpelling(name);
    if (home.isRoot()) {
      throw Fault.FAILED.of("A site is named by its host, and has no other name to sign in with.");
    }
  }

  public void setSignInName(Stored account, String name) {
    requireManaged(account);
    checkSignInName(account.plus(), name);
    SignInNames.of(view).set(account, name);
  }

  /** Adds an account whose term is u1, u2 and so on, and so tells nothing of its sign-in name. */
  public Stored addNumbered(
      TermEditor editor, Stored home, String signInName, String hash, long now) {
    editor.requireAdministration(home);
    EngineEntries entries = EngineEntries.of(view);
    EnginePath counter = EnginePath.of(home, "accounts added");
    long number = entries.get(counter) instanceof Int last ? last.value() : 0;
    Name name;
    do {
      name = new Name("u" + ++number);
    } while (view.identifier(home, name) != null
        || SignInNames.of(view).holder(home, name.text()) != null);
    entries.put(counter, Int.of(number));
    Stored account = add(editor, home, name, hash, now);
    setSignInName(account, signInName);
    return account;
  }

  public Stored add(TermEditor editor, Stored home, Name name, @Nullable String hash, long now) {
    checkNew(editor, home, name);
    Stored term = editor.declare(home, name).term();
    editor.makeHome(term);
    transaction.put(new Account(term, hash, false, now));
    return term;
  }

  /** Fails unless the account is the acting one, or one that it manages. */
  public void checkPasswordChange(Stored account) {
    if (!account.equals(view.account()) || account.equals(Stored.ANYONE) || !isActive(account)) {
      requireManaged(account);
    }
  }

  /**
   * Sets a password and ends the account's sign-ins, because someone who knew the old password may
   * hold one.
   */
  public void setPassword(Stored account, String hash) {
    checkPasswordChange(account);
    transaction.put(
        Objects.requireNonNull(transaction.community().account(account)).withPassword(hash));
    endSignIns(transaction.community().tokensOf(account));
  }

  public void setSuspended(Stored account, boolean suspended) {
    transaction.put(requireManaged(account).withSuspended(suspended));
    if (suspended) {
      endSignIns(transaction.community().tokensWithin(account));
    }
  }

  /** The account, if it is one that the acting account manages. */
  public Account requireManaged(Stored term) {
    if (!view.rights().manages(term) || term.equals(Stored.ANYONE)) {
      throw Fault.PRIVILEGE.of(
          "The account "
              + view.account()
              + " has no privilege to manage the account "
              + term
              + ".");
    }
    Account account = transaction.community().account(term);
    if (account == null) {
      throw Fault.FAILED.of("The term " + term + " is not an account.");
    }
    return account;
  }

  /** The accounts that the acting account manages, in term order. */
  public List<Account> allManaged() {
    Community community = transaction.community();
    Set<Stored> found = new TreeSet<>(Order::compareStored);
    addManagedWithin(view.account(), found);
    for (Grant grant : community.receivedWithin(view.account(), Stored.ROOT)) {
      if (grant.privilege() == Privilege.ADMIN && view.rights().applies(grant)) {
        view.charge(grant.term().depth());
        addManagedWithin(grant.term(), found);
      }
    }
    return found.stream().map(term -> Objects.requireNonNull(community.account(term))).toList();
  }

  private void addManagedWithin(Stored root, Set<Stored> found) {
    for (Stored term : transaction.community().accountsWithin(root)) {
      view.charge(term.depth());
      if (view.rights().manages(term) && !term.equals(Stored.ANYONE)) {
        found.add(term);
      }
    }
  }

  private void endSignIns(List<Token> tokens) {
    tokens.stream()
        .filter(token -> token.kind() == Token.Kind.SIGN_IN)
        .forEach(transaction::remove);
  }
}
