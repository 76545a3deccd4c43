package org.froglingo.graph.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** An index of many different words takes far more memory than its text while it is built. */
class WordIndexTest {
  @Test
  void asksForRoomAsItsWordsGrowManyAndBoundsThem() {
    StringBuilder text = new StringBuilder();
    new Random(1).ints(400_000, 0x4E00, 0x9F00).forEach(text::appendCodePoint);
    AtomicLong room = new AtomicLong();
    WordIndex index = new WordIndex(List.of(List.of(text.toString())), room::set);
    assertThat(room.get()).isBetween(30L << 20, 50L << 20);
    assertThat(index.totalLength).isLessThan(260_000);
  }

  @Test
  void asksForNoRoomForRepeatedWords() {
    AtomicLong room = new AtomicLong();
    WordIndex index = new WordIndex(List.of(List.of("a b ".repeat(200_000))), room::set);
    assertThat(room.get()).isZero();
    assertThat(index.totalLength).isEqualTo(400_000);
  }
}
