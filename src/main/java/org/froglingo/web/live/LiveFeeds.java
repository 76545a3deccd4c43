package org.froglingo.web.live;

import java.lang.ref.SoftReference;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.froglingo.engine.watch.ReadIndex;
import org.froglingo.eval.attempt.Observation;
import org.froglingo.web.replay.ReadRequest;
import org.froglingo.web.replay.RequestReplay;
import org.jspecify.annotations.Nullable;

/**
 * Groups streams into {@link LiveFeed}s, and evaluates those that a commit outdates. Thread-safe.
 */
final class LiveFeeds implements AutoCloseable {
  private static final long SHORTEST_REST_NANOS = 40_000_000;

  /** A feed's current answer. */
  @SuppressWarnings("ArrayRecordComponent") // These are never compared.
  record Current(LiveAnswer answer, byte[] event) {}

  private final ReadIndex index;
  private final RequestReplay replay;
  private final InstantSource clock;
  private final Consumer<Throwable> defects;
  private final SiteTurns turns = new SiteTurns();
  private final Map<ReadRequest.Target, LiveFeed> joinable = new HashMap<>();
  private final Set<LiveFeed> outdated = ConcurrentHashMap.newKeySet();

  LiveFeeds(
      ReadIndex index, RequestReplay replay, InstantSource clock, Consumer<Throwable> defects) {
    this.index = index;
    this.replay = replay;
    this.clock = clock;
    this.defects = defects;
  }

  LiveAnswer.Fresh evaluate(ReadRequest request, String seed) {
    return LiveAnswer.evaluate(replay, request, seed, index.now(), clock.millis());
  }

  /** The answer that other streams have, if it is current and is this request's too; else null. */
  @Nullable Current current(ReadRequest.Target target, ReadRequest request) {
    if (!index.catchUp()) {
      return null;
    }
    synchronized (this) {
      LiveFeed feed = joinable.get(target);
      if (feed == null
          || feed.watch == null
          || feed.watch.isOutdated()
          || feed.answer.changesByItself()
          || !feed.answer.suits(request)) {
        return null;
      }
      byte[] event = feed.event.get();
      return event == null ? null : new Current(feed.answer, event);
    }
  }

  /** Adds a stream that has been sent an answer. The evaluation is null if it was another's. */
  void join(
      ReadRequest.Target target,
      LiveStream stream,
      LiveAnswer sent,
      LiveAnswer.@Nullable Fresh evaluation) {
    LiveFeed feed;
    synchronized (this) {
      if (stream.closed) {
        return;
      }
      feed = joinable.get(target);
      if (feed != null && sent.suits(stream.request) && feed.answer.suits(stream.request)) {
        add(feed, stream);
        if (feed.running || !feed.answer.digest().equals(sent.digest())) {
          outdated.add(feed);
        }
        return;
      }
      feed = new LiveFeed(target, sent);
      add(feed, stream);
      if (sent.suits(stream.request)) {
        joinable.put(target, feed);
      }
      if (evaluation == null) {
        outdated.add(feed);
        return;
      }
      feed.running = true;
    }
    settle(feed, evaluation, 0);
  }

  private static void add(LiveFeed feed, LiveStream stream) {
    feed.streams.add(stream);
    stream.feed = feed;
  }

  void leave(LiveStream stream) {
    ReadIndex.Watch unused = null;
    synchronized (this) {
      LiveFeed feed = stream.feed;
      stream.feed = null;
      if (feed != null && feed.streams.remove(stream) && feed.streams.isEmpty()) {
        joinable.remove(feed.target, feed);
        unused = feed.watch;
      }
    }
    if (unused != null) {
      index.remove(unused);
    }
  }

  /** Has the stream's answer worked out again, if that can change without a commit. */
  synchronized void noteTimePassed(LiveStream stream) {
    LiveFeed feed = stream.feed;
    if (feed != null && feed.answer.changesByItself()) {
      feed.timed = true;
      outdated.add(feed);
    }
  }

  /** Starts the evaluation of the outdated feeds that have had their rest. */
  synchronized void refreshOutdated() {
    long now = System.nanoTime();
    for (LiveFeed feed : List.copyOf(outdated)) {
      if (feed.streams.isEmpty()) {
        outdated.remove(feed);
      } else if (!feed.running && now - feed.restsUntil >= 0) {
        outdated.remove(feed);
        feed.running = true;
        turns.submit(feed.target.site(), feed.networks(), () -> refresh(feed));
      }
    }
  }

  private void refresh(LiveFeed feed) {
    List<LiveStream> streams;
    LiveAnswer last;
    boolean timed;
    // The streams are listed before the snapshot is taken, so none has seen a later one.
    synchronized (this) {
      streams = List.copyOf(feed.streams);
      last = feed.answer;
      timed = feed.timed;
      feed.timed = false;
    }
    if (streams.isEmpty()) {
      return;
    }
    long start = System.nanoTime();
    try {
      LiveStream first = streams.get(0);
      LiveAnswer.Fresh fresh = evaluateAgain(first, last, timed);
      for (LiveStream stream : streams) {
        if (stream.equals(first) || fresh.answer().suits(stream.request)) {
          stream.offer(fresh.answer(), fresh.event());
        } else {
          separate(feed, stream);
        }
      }
      settle(feed, fresh, Math.max(SHORTEST_REST_NANOS, System.nanoTime() - start));
    } catch (RuntimeException | OutOfMemoryError failure) {
      defects.accept(failure);
      synchronized (this) {
        joinable.remove(feed.target, feed);
        streams = List.copyOf(feed.streams);
      }
      streams.forEach(stream -> stream.connection.close());
    }
  }

  /**
   * A commit may outdate a feed although its readers cannot see the change. An answer that shows
   * the time would then differ, and so tell them of that commit. So it is first worked out for the
   * old time, and gets the new time only if that shows a difference.
   */
  private LiveAnswer.Fresh evaluateAgain(LiveStream stream, LiveAnswer last, boolean timed) {
    if (!timed && last.uses(Observation.Input.CLOCK)) {
      LiveAnswer.Fresh asBefore =
          LiveAnswer.evaluate(replay, stream.request, stream.seed, index.now(), last.now());
      if (asBefore.answer().digest().equals(last.digest())) {
        return asBefore;
      }
    }
    return evaluate(stream.request, stream.seed);
  }

  /** Gives a stream a feed of its own, since the answer has come to depend on who asks. */
  private synchronized void separate(LiveFeed feed, LiveStream stream) {
    if (feed.streams.size() == 1) {
      outdated.add(feed);
    } else if (feed.streams.remove(stream)) {
      LiveFeed own = new LiveFeed(feed.target, feed.answer);
      add(own, stream);
      outdated.add(own);
    }
  }

  /** Makes an evaluation the feed's answer, and watches what it read. */
  private void settle(LiveFeed feed, LiveAnswer.Fresh fresh, long restNanos) {
    ReadIndex.Watch watch = null;
    // An answer that cannot be repeated would differ after any commit, also after a hidden one.
    if (!fresh.answer().uses(Observation.Input.UNKNOWN)) {
      watch = new ReadIndex.Watch(fresh.topics(), () -> outdated.add(feed));
      index.add(watch, fresh.moment());
    }
    List<ReadIndex.@Nullable Watch> unused = new ArrayList<>();
    synchronized (this) {
      unused.add(feed.watch);
      unused.add(feed.streams.isEmpty() ? watch : null);
      feed.watch = watch;
      feed.answer = fresh.answer();
      // A newcomer must get a failure as it would if nobody else were watching: not as an event.
      boolean forNewcomers =
          feed.equals(joinable.get(feed.target))
              && fresh.recorded() != null
              && LiveEvents.canCarry(fresh.recorded());
      feed.event = new SoftReference<>(forNewcomers ? fresh.event() : null);
      feed.restsUntil = System.nanoTime() + restNanos;
      feed.running = false;
    }
    unused.stream().filter(Objects::nonNull).forEach(index::remove);
  }

  @Override
  public void close() {
    turns.close();
  }
}
