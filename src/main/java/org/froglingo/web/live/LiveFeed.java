package org.froglingo.web.live;

import java.lang.ref.SoftReference;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.froglingo.engine.watch.ReadIndex;
import org.froglingo.web.replay.ReadRequest;
import org.jspecify.annotations.Nullable;

/**
 * The streams that get the same answer, and so share each evaluation. Guarded by {@link LiveFeeds}.
 */
final class LiveFeed {
  final ReadRequest.Target target;
  final Set<LiveStream> streams = new LinkedHashSet<>();
  LiveAnswer answer;

  /** The event of the answer, for a client that joins. The collector may take it. */
  SoftReference<byte[]> event = new SoftReference<>(null);

  /** Null while the answer is not known to be current. */
  ReadIndex.@Nullable Watch watch;

  /** Whether it is waiting for a thread, or has one. */
  boolean running;

  /** Whether the next evaluation is owed to the passing of time, and not just to a commit. */
  boolean timed;

  /** It rests until this value of {@link System#nanoTime}, which merges a burst of commits. */
  long restsUntil = System.nanoTime();

  LiveFeed(ReadRequest.Target target, LiveAnswer answer) {
    this.target = target;
    this.answer = answer;
  }

  /** Where its streams come from. */
  List<String> networks() {
    return streams.stream().map(stream -> stream.request.addresses().network()).toList();
  }
}
