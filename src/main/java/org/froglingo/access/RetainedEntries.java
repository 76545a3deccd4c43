package org.froglingo.access;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.froglingo.graph.Entry;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Key;
import org.froglingo.term.Origin;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what others have stored under an account's key, such as a shop's {@code order signature},
 * when that account is deleted by someone who may not delete those entries. Otherwise a customer
 * could order through a sub-account, and then erase the order by deleting it. A stored term never
 * changes its key, so each entry is copied to a string key that names the deleted account.
 */
final class RetainedEntries {
  /** An entry under an account's key is charged from the start for a string of this length. */
  static final int MAX_KEY_LENGTH = 100;

  private final View deleter;
  private final Transaction transaction;
  private final Stored deleted;
  private final Set<Stored> doomed = new HashSet<>();
  private final Map<Stored, Stored> copies = new HashMap<>();
  private final Map<Stored, Text> names = new HashMap<>();
  private final Set<Text> usedNames = new HashSet<>();

  private RetainedEntries(View deleter, Stored deleted) {
    this.deleter = deleter;
    this.transaction = deleter.transaction;
    this.deleted = deleted;
  }

  /** Deletes a term, with the accounts that lie under it. No quota can refuse the copies. */
  static void copyAndDelete(View deleter, Stored term) {
    Transaction transaction = deleter.transaction;
    List<Entry> dependents = transaction.graph().dependents(term, deleter::noteDeleting);
    if (dependents.stream().anyMatch(entry -> deleter.isAccount(entry.term()))) {
      transaction.excusing(
          () -> {
            new RetainedEntries(deleter, term).copy(dependents);
            transaction.delete(term, deleter::noteDeleting);
          });
    } else {
      transaction.delete(term, deleter::noteDeleting);
    }
  }

  private void copy(List<Entry> dependents) {
    dependents.forEach(entry -> doomed.add(entry.term()));
    // A term's parts have lower ids than the term, so they are copied before it.
    List<Entry> outside =
        dependents.stream()
            .filter(entry -> !entry.term().within(deleted))
            .sorted(Comparator.comparingLong(entry -> entry.term().id()))
            .toList();
    for (Entry entry : outside) {
      Stored term = entry.term();
      Stored plus = doomed.contains(term.plus()) ? copies.get(term.plus()) : term.plus();
      Key key = newKey(term.minus());
      if (plus != null && key != null && !mayErase(term)) {
        copies.put(term, transaction.draft().newTerm(plus, key));
      }
    }
    List<Entry> retained = outside.stream().filter(e -> copies.containsKey(e.term())).toList();
    retained.forEach(this::putCopy);
    retained.forEach(entry -> redirectReferences(entry.term()));
  }

  /** Null for a key that is simply gone: any term of the deleted account but an account. */
  private @Nullable Key newKey(Key key) {
    if (!(key instanceof Stored term) || !doomed.contains(term)) {
      return key;
    }
    return term.within(deleted) && deleter.isAccount(term)
        ? names.computeIfAbsent(term, this::unusedName)
        : copies.get(term);
  }

  private Text unusedName(Stored account) {
    Text name;
    do {
      name = nameOf(account);
    } while (!usedNames.add(name));
    return name;
  }

  private static Text nameOf(Stored account) {
    // Random, so that nobody can take the key beforehand, and names that are reused or cut differ.
    String mark = " (deleted " + Secrets.password().substring(0, 6) + ")";
    String name = account.toString();
    int cut = name.length() + mark.length() + "...".length() - MAX_KEY_LENGTH;
    if (cut > "...".length()) {
      name = "..." + name.substring(Character.isLowSurrogate(name.charAt(cut)) ? cut + 1 : cut);
    }
    return new Text(name + mark);
  }

  /** Whether the deleter, or an account that it deletes, could have deleted the entry anyway. */
  private boolean mayErase(Stored term) {
    return deleter.rights().administers(term)
        || transaction.community().grantsOn(term).stream()
            .anyMatch(
                grant ->
                    grant.privilege() == Privilege.PARTNER
                        && grant.grantee().within(deleter.account()));
  }

  private void putCopy(Entry entry) {
    Stored copy = copyOf(entry.term());
    Entry moved = new Entry(copy, entry.assigner(), entry.role());
    if (entry.assigner() instanceof Reference reference) {
      moved = moved.withAssigner(new Reference(copyOf(reference.target()), reference.author()));
    } else if (entry.assigner() instanceof Code code) {
      moved =
          moved.withAssigner(
              new Code(
                  code.form(),
                  code.source(),
                  copyOf(code.place()),
                  code.author(),
                  code.builtins()));
    } else if (entry.assigner() instanceof Binary file && file.origin() != null) {
      moved = moved.withAssigner(file.withOrigin(new Origin(copy, file.origin().author())));
    }
    transaction.draft().put(moved);
    for (Grant grant : transaction.community().grantsOn(entry.term())) {
      boolean hasLostKey = grant.privilege().isPartnership() && !(copy.minus() instanceof Stored);
      if (!doomed.contains(grant.grantee()) && !hasLostKey) {
        transaction.put(
            new Grant(
                transaction.draft().newId(),
                copy,
                grant.grantee(),
                grant.privilege(),
                grant.range()));
      }
    }
  }

  private void redirectReferences(Stored original) {
    for (Entry referrer : List.copyOf(transaction.graph().referrers(original))) {
      if (!doomed.contains(referrer.term()) && referrer.assigner() instanceof Reference reference) {
        transaction
            .draft()
            .put(referrer.withAssigner(new Reference(copyOf(original), reference.author())));
      }
    }
  }

  private Stored copyOf(Stored term) {
    return copies.getOrDefault(term, term);
  }
}
