package org.froglingo.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.froglingo.term.Limits;
import org.junit.jupiter.api.Test;

/** What JSON is charged must be near what its values take. */
class JsonMemoryTest {
  @Test
  void chargesARecordForItsMap() {
    AtomicLong charged = new AtomicLong();
    JsonValueReader.read(
        "[" + "{\"a\":{}},".repeat(1000) + "1]", Limits.REMOTE, charged::addAndGet);
    assertThat(charged.get()).isBetween(350_000L, 450_000L);
  }
}
