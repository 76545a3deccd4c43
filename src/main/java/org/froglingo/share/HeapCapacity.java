package org.froglingo.share;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** How much data this process's heap can be trusted to load. */
public final class HeapCapacity {
  /** The parts of the heap and of its old generation to fill; the collector needs the rest. */
  private static final double HEAP_FRACTION = 0.85;

  private static final double OLD_FRACTION = 0.8;

  /** Derby's cache of pages grows with the data, up to this. */
  private static final long CACHE_BYTES = 32 << 20;

  /** What the engine and its libraries take with an empty database. */
  private static final long ENGINE_BYTES = 16 << 20;

  /** Some collectors keep a third of the heap for new objects. */
  private static final double LEAST_OLD_SHARE = 2 / 3.0;

  private static final long STEP_MB = 32;

  /** Asking for the memory pools takes some milliseconds, which a command that only reads saves. */
  private static final class OldGeneration {
    static final @Nullable MemoryPoolMXBean POOL =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .max(Comparator.comparingLong(pool -> pool.getUsage().getMax()))
            .orElse(null);

    static final long BYTES =
        POOL == null || POOL.getUsage().getMax() <= 0
            ? Runtime.getRuntime().maxMemory()
            : POOL.getUsage().getMax();
  }

  private HeapCapacity() {}

  /** The most data, as {@code UsageTotals} counts it, that may be committed. */
  public static long bytes() {
    return Math.min(
        roomIn(Runtime.getRuntime().maxMemory()),
        (long) (OLD_FRACTION * (double) OldGeneration.BYTES));
  }

  /**
   * The data that fits in the old generation beside the engine and a full cache. Beyond it, the
   * heap may be measured as full, which refuses every large site.
   */
  public static long assuredBytes() {
    return roomIn(OldGeneration.BYTES);
  }

  private static long roomIn(long memoryBytes) {
    long room = (long) (HEAP_FRACTION * (double) memoryBytes) - ENGINE_BYTES;
    return Math.max(room - CACHE_BYTES, room / 2);
  }

  /** What a heap has left beside the engine, Derby's cache and so much data. It may be negative. */
  public static long spare(long heapBytes, long dataBytes) {
    return heapBytes - ENGINE_BYTES - CACHE_BYTES - dataBytes;
  }

  /** The share in use of the old generation, where long-lived objects end up. */
  public static double usedFraction() {
    Runtime runtime = Runtime.getRuntime();
    MemoryPoolMXBean pool = OldGeneration.POOL;
    long used =
        pool == null ? runtime.totalMemory() - runtime.freeMemory() : pool.getUsage().getUsed();
    return (double) used / (double) OldGeneration.BYTES;
  }

  /** Says what heap this much data needs, whichever collector Java chooses. */
  public static String describeNeed(long dataBytes) {
    double heap =
        Math.max(
            (double) (dataBytes + ENGINE_BYTES + CACHE_BYTES) / HEAP_FRACTION,
            (double) dataBytes / OLD_FRACTION / LEAST_OLD_SHARE);
    return "The data takes about %s MB, which is too much for the Java heap of %s MB. Start Java with -Xmx%sm or more."
        .formatted(
            dataBytes >> 20,
            Runtime.getRuntime().maxMemory() >> 20,
            (((long) heap >> 20) / STEP_MB + 1) * STEP_MB);
  }
}
