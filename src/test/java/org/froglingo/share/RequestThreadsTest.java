package org.froglingo.share;

import static org.assertj.core.api.Assertions.assertThat;

import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.Test;

class RequestThreadsTest {
  private final RequestThreads threads = new RequestThreads(160);

  private static Stored site(int number) {
    return new Stored(10 + number, Stored.ROOT, new Name("site" + number));
  }

  private int takeAll(int site, String network) {
    int taken = 0;
    while (threads.acquire(site(site), network)) {
      taken++;
    }
    return taken;
  }

  @Test
  void oneNetworkCannotShutOthersOutOfASite() {
    assertThat(takeAll(0, "eve")).isEqualTo(160);
    assertThat(takeAll(1, "eve")).isEqualTo(8);
    assertThat(takeAll(0, "ann")).isEqualTo(8);
    assertThat(takeAll(1, "bob")).isEqualTo(8);
    assertThat(takeAll(1, "kim")).isZero();
    threads.release(site(1), "bob");
    assertThat(takeAll(1, "kim")).isEqualTo(1);
  }

  @Test
  void oneNetworkCannotTakeTheSharesOfAllSites() {
    int taken = 0;
    for (int site = 0; site < 10; site++) {
      taken += takeAll(site, "eve");
    }
    assertThat(taken).isEqualTo(184);
    assertThat(takeAll(9, "ann")).isEqualTo(8);
  }
}
