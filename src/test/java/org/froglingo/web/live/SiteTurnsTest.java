package org.froglingo.web.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.Test;

class SiteTurnsTest {
  private static Stored site(int number) {
    return new Stored(100 + number, Stored.ROOT, new Name("site" + number));
  }

  @Test
  void oneClientsSlowTasksHoldUpNoOtherSiteAndNoOtherClient() throws InterruptedException {
    CompletableFuture<Boolean> release = new CompletableFuture<>();
    CountDownLatch slow = new CountDownLatch(100);
    CountDownLatch quick = new CountDownLatch(3);
    try (SiteTurns turns = new SiteTurns()) {
      try {
        for (int i = 0; i < 100; i++) {
          turns.submit(
              site(i % 10),
              List.of("eve"),
              () -> {
                release.join();
                slow.countDown();
              });
        }
        turns.submit(site(10), List.of("eve"), quick::countDown);
        turns.submit(site(0), List.of("ann"), quick::countDown);
        turns.submit(site(1), List.of("eve", "ann"), quick::countDown);
        assertThat(quick.await(1, TimeUnit.MINUTES)).isTrue();
      } finally {
        release.complete(true);
      }
      assertThat(slow.await(1, TimeUnit.MINUTES)).isTrue();
    }
  }

  @Test
  void oneSitesManyClientsLeaveThreadsForTheOthers() throws InterruptedException {
    CompletableFuture<Boolean> release = new CompletableFuture<>();
    CountDownLatch quick = new CountDownLatch(1);
    try (SiteTurns turns = new SiteTurns()) {
      try {
        for (int i = 0; i < 100; i++) {
          turns.submit(site(0), List.of("network " + i), release::join);
        }
        turns.submit(site(1), List.of("ann"), quick::countDown);
        assertThat(quick.await(1, TimeUnit.MINUTES)).isTrue();
      } finally {
        release.complete(true);
      }
    }
  }
}
