package org.froglingo.exchange.backup;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.froglingo.access.Account;
import org.froglingo.access.Community;
import org.froglingo.access.Grant;
import org.froglingo.access.Privilege;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Token;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Graph;
import org.froglingo.term.Binary;
import org.froglingo.term.EngineKey;
import org.froglingo.term.Key;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/** Checks the rules that every term, account, grant and token obeys in an undamaged database. */
final class DatabaseInvariants {
  private final Graph graph;
  private final Community community;
  private final Consumer<String> problems;

  /** The terms from which references have been followed to their end. */
  private final Set<Stored> followed = new HashSet<>();

  private DatabaseInvariants(Snapshot snapshot, Consumer<String> problems) {
    graph = snapshot.graph();
    community = snapshot.community();
    this.problems = problems;
  }

  /** Reports each violation at or under a term, as a sentence. */
  static void check(Snapshot snapshot, Stored within, Consumer<String> problems) {
    DatabaseInvariants invariants = new DatabaseInvariants(snapshot, problems);
    for (Stored account : List.of(Stored.ROOT, Stored.ANYONE)) {
      invariants.require(invariants.isAccount(account), account, "is not an account");
    }
    checkEach(snapshot.graph().entries(), Entry::term, within, invariants::checkEntry);
    checkEach(snapshot.community().accounts(), Account::term, within, invariants::checkAccount);
    checkEach(snapshot.community().grants(), Grant::term, within, invariants::checkGrant);
    checkEach(snapshot.community().tokens(), Token::account, within, invariants::checkToken);
  }

  private static <T> void checkEach(
      Iterable<T> all, Function<T, Stored> term, Stored within, Consumer<T> check) {
    for (T item : all) {
      if (term.apply(item).within(within)) {
        check.accept(item);
      }
    }
  }

  private void checkEntry(Entry entry) {
    Stored term = entry.term();
    if (entry.key() instanceof EngineKey key) {
      require(graph.contains(term.plus()), term, "has lost its plus-term");
      require(entry.equals(graph.engineChild(term.plus(), key)), term, "is there twice");
      require(
          entry.role().equals(Entry.Role.PLAIN)
              && !(key.value() instanceof Binary || entry.assigner() instanceof Binary),
          term,
          "is the engine's own, but has a role or a file");
      return;
    }
    if (entry.isHome()) {
      require(term.isIdentifier(), term, "is a home, but not an identifier");
      require(entry.assigner() == null, term, "is a home, but has an assigner");
    }
    require(
        entry.range() == null || entry.key() instanceof Variable,
        term,
        "has a range, but no variable");
    if (!term.isRoot()) {
      checkParts(entry);
    }
    if (entry.assigner() instanceof Reference reference) {
      checkLoops(term, reference.author());
    }
  }

  /**
   * Checks a term's plus-term and key. The Java types already ensure that a constant is never an
   * assignee or a plus-term.
   */
  private void checkParts(Entry entry) {
    Stored term = entry.term();
    Key key = term.minus();
    Entry plus = checkPart(term, term.plus(), "plus-term");
    if (plus != null) {
      require(plus.isHome() || !term.isIdentifier(), term, "is an identifier outside any home");
      require(!plus.isHome() || term.isIdentifier(), term, "is in a home, but no identifier");
    }
    if (key instanceof Stored minus) {
      checkPart(term, minus, "minus-term");
    }
    require(!(key instanceof Binary), term, "has a file as its key");
    Entry found = graph.child(term.plus(), key);
    require(
        found == null || found.term().equals(term),
        term,
        "is there twice, so it may have two assigners");
  }

  private @Nullable Entry checkPart(Stored term, Stored part, String role) {
    Entry entry = graph.entry(part);
    if (entry == null) {
      require(false, term, "has lost its " + role);
    } else if (entry.assigner() != null) {
      require(false, term, "has a " + role + " with an assigner");
    } else if (part.id() >= term.id()) {
      require(false, term, "is older than its " + role);
    }
    return entry;
  }

  /**
   * Reports a loop of references that one author wrote in its own terms. Elsewhere an author may
   * legally close a loop through a term that it cannot read.
   */
  private void checkLoops(Stored start, Stored author) {
    Set<Stored> path = new HashSet<>();
    Entry at = graph.entry(start);
    while (at != null
        && at.assigner() instanceof Reference reference
        && reference.author().equals(author)
        && at.term().within(author)
        && !followed.contains(at.term())) {
      if (!path.add(at.term())) {
        require(false, at.term(), "is in an assignment loop");
        break;
      }
      at = graph.entry(reference.target());
    }
    if (path.size() > 1) {
      followed.addAll(path);
    }
  }

  private void checkAccount(Account account) {
    Stored term = account.term();
    require(graph.isHome(term), term, "is an account, but not a home");
    require(
        !term.equals(Stored.ANYONE) || account.password() == null, term, "must have no password");
  }

  private void checkGrant(Grant grant) {
    Stored term = grant.term();
    boolean ranged = grant.range() != null;
    require(graph.contains(term), term, "is gone, but has a grant");
    require(
        ranged ? grant.grantee().equals(Stored.GONE) : isAccount(grant.grantee()),
        term,
        "is granted to something that is neither an account nor a range");
    require(
        grant.privilege() != Privilege.ADMIN || !(ranged || grant.grantee().equals(Stored.ANYONE)),
        term,
        "is administered by anyone or by a range");
    require(
        !grant.privilege().isPartnership() || term.minus() instanceof Stored,
        term,
        "is a partnership, but its key is nobody's term");
  }

  private void checkToken(Token token) {
    Stored term = token.account();
    require(isAccount(term), term, "has a token, but is not an account");
    require(token.equals(community.token(token.digest())), term, "shares a token with another");
  }

  private boolean isAccount(Stored term) {
    return community.account(term) != null;
  }

  private void require(boolean holds, Stored term, String otherwise) {
    if (!holds) {
      problems.accept("The term " + term + " " + otherwise + ".");
    }
  }
}
