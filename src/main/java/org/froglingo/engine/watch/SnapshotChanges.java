package org.froglingo.engine.watch;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.froglingo.access.Account;
import org.froglingo.access.Community;
import org.froglingo.access.Grant;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Token;
import org.froglingo.graph.Entry;
import org.froglingo.graph.IdMap;
import org.froglingo.graph.track.Topic;
import org.froglingo.term.Assigner;
import org.froglingo.term.Constant;
import org.froglingo.term.Key;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Announces the {@link Topic}s in which two snapshots differ. It compares the snapshots themselves,
 * so it does not matter who committed, or on which server. Its time is in proportion to the
 * differences.
 */
final class SnapshotChanges {
  private final Snapshot before;
  private final Snapshot after;
  private final LongConsumer changed;

  private SnapshotChanges(Snapshot before, Snapshot after, LongConsumer changed) {
    this.before = before;
    this.after = after;
    this.changed = changed;
  }

  /** A topic may be announced more than once. */
  static void announce(Snapshot before, Snapshot after, LongConsumer changed) {
    SnapshotChanges changes = new SnapshotChanges(before, after, changed);
    Community old = before.community();
    Community now = after.community();
    changes.announce(Topic.ANYTHING, Stored.ROOT);
    before.graph().entries().diff(after.graph().entries(), changes::entry);
    old.accounts().diff(now.accounts(), changes::account);
    old.grants().diff(now.grants(), eachSide(changes::grant));
    old.tokens().diff(now.tokens(), eachSide(changes::token));
  }

  private static <V> IdMap.DiffListener<V> eachSide(Consumer<V> action) {
    return (old, now) -> {
      if (old != null) {
        action.accept(old);
      }
      if (now != null) {
        action.accept(now);
      }
    };
  }

  private void entry(@Nullable Entry old, @Nullable Entry now) {
    Stored term = Objects.requireNonNull(old != null ? old : now).term();
    announce(Topic.ENTRY, term);
    changed.accept(Topic.CHILD.of(term.plus(), term.minus()));
    if (term.isEngineOwned()) {
      announce(Topic.ENGINE_CHILDREN, term.plus());
      return;
    }
    announce(Topic.CHILDREN, term.plus());
    Stored within = term.ancestor(Topic.DEEPEST);
    announceUpward(Topic.SUBTREE, within);
    if (term.minus() instanceof Variable) {
      announceUpward(Topic.CASES, within);
    } else {
      announceUpward(Topic.SAME_KEY, within, term.minus());
    }
    Assigner was = old == null ? null : old.assigner();
    Assigner is = now == null ? null : now.assigner();
    assigner(within, was);
    assigner(within, is);
    if ((was == null) != (is == null)) {
      // A reference counts as computed only while its target has an assigner.
      after
          .graph()
          .referrers(term)
          .forEach(referrer -> announceUpward(Topic.INDIRECT, referrer.term()));
    }
  }

  private void assigner(Stored term, @Nullable Assigner assigner) {
    if (assigner instanceof Constant constant) {
      announceUpward(Topic.SAME_VALUE, term, constant);
    } else if (assigner != null) {
      announceUpward(Topic.INDIRECT, term);
      if (assigner instanceof Reference reference) {
        announceUpward(Topic.SAME_VALUE, term, reference.target());
      }
    }
  }

  private void account(@Nullable Account old, @Nullable Account now) {
    Stored term = Objects.requireNonNull(old != null ? old : now).term();
    Stored site = Topic.site(term);
    announce(Topic.ACCOUNT, term);
    if ((old != null && old.suspended()) != (now != null && now.suspended())) {
      announceInSite(Topic.SUSPENSIONS, term);
    }
    if (old == null || now == null) {
      announceInSite(Topic.ACCOUNTS, term);
      if (before.community().account(site) == null || after.community().account(site) == null) {
        announce(Topic.SITES, Stored.ROOT);
      }
    }
  }

  private void grant(Grant grant) {
    announce(Topic.GRANTS_ON, grant.term());
    announceInSite(Topic.GRANTS, grant.term());
    announceInSite(Topic.RECEIVED, grant.term(), grant.grantee());
  }

  private void token(Token token) {
    changed.accept(Topic.TOKEN.of(Stored.ROOT, new Text(token.digest())));
  }

  private void announce(Topic topic, Stored term) {
    changed.accept(topic.of(term));
  }

  private void announceUpward(Topic topic, Stored term) {
    for (Stored at = term.ancestor(Topic.DEEPEST); !at.isRoot(); at = at.plus()) {
      announce(topic, at);
    }
    announce(topic, Stored.ROOT);
  }

  /** Not by site: that would outdate the reads of those who cannot see the entry. */
  private void announceUpward(Topic topic, Stored term, Key key) {
    for (Stored at = term.ancestor(Topic.DEEPEST); !at.isRoot(); at = at.plus()) {
      changed.accept(topic.of(at, key));
    }
    changed.accept(topic.of(Stored.ROOT, key));
  }

  private void announceInSite(Topic topic, Stored term) {
    announce(topic, Topic.site(term));
    announce(topic, Stored.ROOT);
  }

  private void announceInSite(Topic topic, Stored term, Key key) {
    changed.accept(topic.of(Topic.site(term), key));
    changed.accept(topic.of(Stored.ROOT, key));
  }
}
