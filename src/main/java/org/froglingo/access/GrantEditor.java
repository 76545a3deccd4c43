package org.froglingo.access;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.froglingo.term.Fault;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Gives and takes back privileges and partnerships on behalf of a view's account, which must own
 * the term.
 */
public final class GrantEditor {
  private final View view;
  private final Transaction transaction;

  public GrantEditor(View view) {
    this.view = view;
    this.transaction = view.transaction;
  }

  /** Gives a privilege, in place of any that the grantee was given on that term before. */
  public void give(Stored term, Stored grantee, Privilege privilege, Grant.@Nullable Range range) {
    requireOwner(term);
    if (privilege == Privilege.ADMIN && (range != null || grantee.equals(Stored.ANYONE))) {
      throw Fault.PRIVILEGE.of(
          "The administration privilege goes to one named account, never to anyone or a range.");
    } else if (privilege == Privilege.ADMIN && term.isRoot()) {
      throw Fault.PRIVILEGE.of("The administration privilege on // is root's alone.");
    }
    List<Grant> old = matching(term, grantee, range == null ? null : range.variable());
    if (old.stream()
        .noneMatch(
            grant -> grant.privilege() == privilege && Objects.equals(grant.range(), range))) {
      old.stream()
          .filter(grant -> range == null || range.equals(grant.range()))
          .forEach(transaction::remove);
      transaction.put(new Grant(transaction.draft().newId(), term, grantee, privilege, range));
    }
    Consumer<Grant> listener = transaction.grantListener;
    if (listener != null) {
      listener.accept(new Grant(0, term, grantee, privilege, range));
    }
  }

  /** Runs some work, and returns the grants that it gave or gave again. Their ids mean nothing. */
  public List<Grant> givenDuring(Runnable work) {
    List<Grant> given = new ArrayList<>();
    transaction.grantListener = given::add;
    try {
      work.run();
    } finally {
      transaction.grantListener = null;
    }
    return given;
  }

  /** The grants on exactly this term. */
  public List<Grant> grantsOn(Stored term) {
    requireOwner(term);
    return transaction.community().grantsOn(term).toList();
  }

  public void revoke(Grant grant) {
    requireOwner(grant.term());
    transaction.remove(grant);
  }

  /** Takes back a privilege; one to a range is found by its variable, and its text if given. */
  public void revoke(
      Stored term, Stored grantee, @Nullable String variable, @Nullable String condition) {
    requireOwner(term);
    String wanted = condition == null ? null : withoutBlanks(condition);
    List<Grant> found =
        matching(term, grantee, variable).stream()
            .filter(
                grant ->
                    wanted == null
                        || (grant.range() != null
                            && wanted.equals(withoutBlanks(grant.range().condition().source()))))
            .toList();
    if (found.isEmpty()) {
      throw Fault.FAILED.of("There is no such privilege on " + term + "; echpriv lists them.");
    }
    found.forEach(transaction::remove);
  }

  private static String withoutBlanks(String source) {
    return source.replaceAll("\\s", "");
  }

  private List<Grant> matching(Stored term, Stored grantee, @Nullable String variable) {
    return transaction.community().received(grantee, term).stream()
        .filter(grant -> !grant.privilege().isPartnership())
        .filter(
            grant ->
                Objects.equals(variable, grant.range() == null ? null : grant.range().variable()))
        .toList();
  }

  /** The grants and partnerships on a term, under it, and on the owned terms above it. */
  public List<Grant> grantsAffecting(Stored term) {
    requireOwner(term);
    List<Grant> grants = new ArrayList<>();
    for (int depth = view.account().depth(); depth < term.depth(); depth++) {
      grants.addAll(transaction.community().grantsOn(term.ancestor(depth)));
    }
    grants.addAll(transaction.community().grantsWithin(term));
    return grants;
  }

  public void setPartnershipSuspended(Stored term, boolean suspended) {
    requireOwner(term);
    List<Grant> found =
        transaction.community().grantsOn(term).stream()
            .filter(grant -> grant.privilege().isPartnership())
            .toList();
    if (found.isEmpty()) {
      throw Fault.FAILED.of("The term " + term + " is not a partnership.");
    }
    Privilege privilege = suspended ? Privilege.SUSPENDED_PARTNER : Privilege.PARTNER;
    found.forEach(
        grant -> transaction.put(new Grant(grant.id(), term, grant.grantee(), privilege, null)));
  }

  public void requireOwner(Stored term) {
    if (!view.rights().owns(term) || view.account().equals(Stored.ANYONE)) {
      throw Fault.PRIVILEGE.of("Only an owner of " + term + " may manage its privileges.");
    }
  }
}
