package org.froglingo.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class OrderTest {
  @Test
  void keysSortByKindAndRanksNeverContradictThat() {
    Stored a = new Stored(5, Stored.ROOT, new Name("a"));
    List<Key> sorted =
        List.of(
            Numeric.parse("-99999999999999999999999"),
            new Int(Long.MIN_VALUE),
            Numeric.parse("-1.5"),
            new Int(-1),
            Numeric.parse("-0.5"),
            new Int(0),
            Numeric.parse("0.5"),
            new Int(Long.MAX_VALUE),
            Numeric.parse("99999999999999999999999.5"),
            new Text(""),
            new Text("\0"),
            new Text("Z"),
            new Text("abcdefgh"),
            new Text("abcdefgi"),
            new Text("ÿz"),
            new Text("Āa"),
            new Text("\uffff"),
            new Text("🐸"),
            Special.FALSE,
            Special.TRUE,
            Special.NULL,
            Stored.ROOT,
            a,
            new Stored(9, a, new Int(2)),
            new Stored(7, a, new Int(10)),
            Stored.ANYONE,
            new Variable("a"));
    for (int i = 0; i < sorted.size(); i++) {
      for (int j = 0; j < sorted.size(); j++) {
        assertThat(Integer.signum(Order.compare(sorted.get(i), sorted.get(j))))
            .as("%s, %s", sorted.get(i), sorted.get(j))
            .isEqualTo(Integer.compare(i, j));
        assertThat(i > j || Order.rank(sorted.get(i)) <= Order.rank(sorted.get(j)))
            .as("%s, %s", sorted.get(i), sorted.get(j))
            .isTrue();
      }
    }
  }
}
