package org.froglingo.graph;

import static org.assertj.core.api.Assertions.assertThat;

import org.froglingo.term.Constant;
import org.froglingo.term.Int;
import org.froglingo.term.Name;
import org.froglingo.term.Numeric;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.junit.jupiter.api.Test;

class PendingIndexEntriesTest {
  private final GraphDraft draft = new GraphDraft(Graph.BLANK);

  /** The batch is worked off after the statement's last look at its time limit. */
  @Test
  void whatIsSlowToCompareIsIndexedAtOnce() {
    Stored table = draft.newTerm(Stored.ROOT, new Name("table"));
    Stored deep = table;
    for (int i = 0; i < 100; i++) {
      deep = draft.newTerm(deep, Int.of(1));
    }
    put(draft.newTerm(table, Int.of(2)), Int.of(7));
    assertThat(draft.current().constants.size()).isZero();
    put(draft.newTerm(table, Int.of(3)), Numeric.parse("0." + "1".repeat(1000)));
    put(draft.newTerm(table, new Text("a".repeat(30_000))), Int.of(7));
    put(deep, Int.of(7));
    assertThat(draft.current().constants.size()).isEqualTo(3);
    assertThat(draft.freeze().constants.size()).isEqualTo(4);
  }

  @Test
  void aBatchDoesNotSortAgainWhatIsSlowToCompare() {
    put(draft.newTerm(Stored.ROOT, new Name("text")), new Text("a".repeat(30_000)));
    assertThat(PendingIndexEntries.isWorthRebuilding(draft.freeze().constants, 1000)).isTrue();
    put(draft.newTerm(Stored.ROOT, new Name("real")), Numeric.parse("0." + "1".repeat(50_000)));
    assertThat(PendingIndexEntries.isWorthRebuilding(draft.freeze().constants, 1000)).isFalse();
  }

  private void put(Stored term, Constant value) {
    draft.put(new Entry(term, value, Entry.Role.PLAIN));
  }
}
