package org.froglingo.term;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OrderTest {
  @Test
  void longRealsAreOrderedAndRankedByTheirValue() {
    List<Numeric> numbers = new ArrayList<>();
    for (String start :
        List.of("0.", "0.5", "0.4", "7.", "9".repeat(18) + ".", "9".repeat(205) + ".")) {
      for (int length : new int[] {0, 197, 198, 199, 200, 201, 450}) {
        for (String end :
            List.of("0".repeat(length + 1), "0".repeat(length) + "1", "9".repeat(length + 1))) {
          numbers.add(Numeric.parse(start + end));
          numbers.add(Numeric.parse("-" + start + end));
        }
      }
    }
    for (String other :
        List.of(
            "0",
            "1",
            "-1",
            "7",
            "-8",
            "1e-90",
            "-1e-90",
            "0e90",
            "1e205",
            "9".repeat(190),
            "-1" + "0".repeat(205),
            "1" + "0".repeat(260),
            "9".repeat(205))) {
      numbers.add(Numeric.parse(other));
    }
    for (Numeric a : numbers) {
      for (Numeric b : numbers) {
        int order = a.decimal().compareTo(b.decimal());
        assertThat(Integer.signum(Order.compare(a, b))).isEqualTo(order);
        assertThat(Long.compare(Order.rank(a), Order.rank(b))).isIn(0, order);
      }
    }
  }

  /** An index compares one account's numbers with another's, and counts no steps for that. */
  @Test
  void aLongRealIsComparedWithShortNumbersWithoutItsDigits() {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Numeric longReal = Numeric.parse("0.5" + "0".repeat(99_000) + "1");
    List<Numeric> others =
        List.of(
            Numeric.parse("0.5"),
            new Int(0),
            Numeric.parse("1e99000"),
            new Real(BigDecimal.valueOf(1, 99_000)));
    Order.rank(longReal);
    long before = thread.getCurrentThreadAllocatedBytes();
    for (Numeric other : others) {
      Order.compare(longReal, other);
      Order.rank(longReal);
      Order.rank(other);
    }
    assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(40_000);
  }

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
