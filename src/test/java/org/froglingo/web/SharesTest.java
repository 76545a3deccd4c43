package org.froglingo.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.Test;

class SharesTest {
  private static final Stored BUSY = new Stored(5, Stored.ROOT, new Name("busy"));
  private static final Stored QUIET = new Stored(6, Stored.ROOT, new Name("quiet"));

  @Test
  void aSiteThatHasTakenAllLeavesOthersTheirPart() {
    Shares shares = new Shares(100);
    assertThat(shares.take(BUSY, 100, false)).isTrue();
    assertThat(shares.take(BUSY, 1, false)).isFalse();
    assertThat(shares.take(QUIET, 5, false)).isTrue();
    assertThat(shares.take(QUIET, 1, false)).isFalse();
    shares.giveBack(BUSY, 100);
    assertThat(shares.take(QUIET, 95, false)).isTrue();
    assertThat(shares.take(QUIET, 1, true)).isTrue();
  }
}
