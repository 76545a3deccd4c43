package org.froglingo.eval.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankingTest {
  @Test
  void putsRanksInOrderButForRunsOfTies() {
    Random random = new Random(1);
    for (int round = 0; round < 120; round++) {
      long spread = 1L << (1 + round / 2);
      long[] ranks = random.longs(1 + random.nextInt(600), -spread, spread).toArray();
      Ranking ranking = new Ranking(ranks);
      long[] ordered =
          IntStream.range(0, ranks.length)
              .mapToLong(place -> ranks[ranking.position(place)])
              .toArray();
      for (int start = 0; start < ordered.length; start = ranking.endOfTies(start)) {
        Arrays.sort(ordered, start, ranking.endOfTies(start));
      }
      assertThat(ordered).isEqualTo(Arrays.stream(ranks).sorted().toArray());
    }
  }
}
