package org.froglingo.engine;

import java.io.File;
import java.util.Map;
import java.util.function.Supplier;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Usage;
import org.froglingo.access.UsageTotals;
import org.froglingo.access.quota.FairShare;
import org.froglingo.access.quota.QuotaKind;
import org.froglingo.access.quota.Quotas;
import org.froglingo.graph.text.WordIndexCache;
import org.froglingo.share.HeapCapacity;
import org.froglingo.store.Location;
import org.froglingo.term.Fault;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Stored;

/**
 * Decides whether what a statement has written may be committed. It runs once, when the statement
 * has ended, so no rule can catch a refusal. A refusal gives no amounts, since they include data
 * that its reader may not see. Thread-safe.
 */
public final class StorageAdmission {
  /** Kept free on the disk, because a delete or a sign-in must also write to the store's log. */
  private static final long MAX_DISK_RESERVE = 256 << 20;

  private static final int DISK_RESERVE_DIVISOR = 20;
  private static final int LEAST_FREE_DIVISOR = 1000;

  private final long dataLimit;
  private final long diskLimit;
  private final long searchLimit;
  private final WordIndexCache wordIndexes;
  private final File folder;
  private final boolean isDataInFolder;

  StorageAdmission(Location location, Settings settings, Supplier<Snapshot> latest) {
    searchLimit = settings.amount("search.memory", Runtime.getRuntime().maxMemory() / 8);
    wordIndexes = new WordIndexCache(() -> searchMemory(latest.get()));
    dataLimit = settings.amount("limit.data", Long.MAX_VALUE);
    diskLimit = settings.amount("limit.disk", Long.MAX_VALUE);
    folder = location.folder().toFile();
    isDataInFolder = location.isEmbedded();
  }

  /** The indexes of searches, which take the room that data leaves. */
  public WordIndexCache wordIndexes() {
    return wordIndexes;
  }

  private SearchMemory searchMemory(Snapshot snapshot) {
    return new SearchMemory(snapshot, searchLimit, dataCapacity());
  }

  /** The most data that the whole database may hold. */
  public long dataCapacity() {
    return Math.min(dataLimit, HeapCapacity.bytes());
  }

  /** The bytes that are free on the disk of the database folder, less its reserve. */
  public long freeInFolder() {
    long free = folder.getUsableSpace();
    // Each write asks, and with so much free the disk's size makes no difference.
    long size = free >= MAX_DISK_RESERVE * DISK_RESERVE_DIVISOR ? free : folder.getTotalSpace();
    return size == 0 // The file system does not say.
        ? Long.MAX_VALUE
        : free - Math.min(MAX_DISK_RESERVE, size / DISK_RESERVE_DIVISOR);
  }

  /**
   * Returns the snapshot to commit, or throws the refusal.
   *
   * @param account who sent the statement, and will read the refusal
   */
  Snapshot admit(Snapshot before, Snapshot written, Stored account, Limits limits) {
    Snapshot after = written.settled();
    limits.check(Limit.BUILT, after.usageTotals().writtenSince(before.usageTotals()));
    return admit(before, after, account);
  }

  /** The same, for a write that no statement makes. */
  public Snapshot admit(Snapshot before, Snapshot written, Stored account) {
    Snapshot after = written.settled();
    UsageTotals usageTotals = after.usageTotals();
    Map<Stored, UsageTotals.Amounts> growth = usageTotals.growthSince(before.usageTotals());
    if (growth.values().stream().noneMatch(grown -> isPositive(grown.own()))) {
      return after;
    }
    checkQuotas(after, growth, account);
    Stored large = new FairShare(Usage::data, freeHeap(usageTotals)).exceededBy(after, growth);
    if (large != null) {
      throw Fault.LIMIT.of(
          shortage("memory", large, account)
              + " Delete data, or give Java a larger heap (-Xmx; setting limit.data).");
    }
    large = new FairShare(Usage::sum, freeDisk(usageTotals, growth)).exceededBy(after, growth);
    if (large != null) {
      throw Fault.LIMIT.of(
          shortage("disk space", large, account)
              + " Delete data or files, or make room on the disk (setting limit.disk).");
    }
    wordIndexes.shrink(growth.keySet(), searchMemory(after));
    return after;
  }

  private static boolean isPositive(Usage usage) {
    return usage.data() > 0 || usage.files() > 0;
  }

  private static void checkQuotas(
      Snapshot after, Map<Stored, UsageTotals.Amounts> growth, Stored reader) {
    Quotas quotas = new Quotas(after);
    growth.forEach(
        (account, grown) -> {
          for (QuotaKind kind : QuotaKind.values()) {
            if (kind.in(grown.total()) > 0
                && kind.in(after.usageTotals().of(account).total()) > quotas.of(account, kind)) {
              throw Fault.TOO_LARGE.of(
                  "Over the quota on %s of %s. Nothing was changed. Delete some, or have the quota raised."
                      .formatted(kind.word(), name(account, reader)));
            }
          }
        });
  }

  /**
   * Shares are of the assured room. Beyond it a little counts as free, so that root and small
   * accounts can use the rest.
   */
  private long freeHeap(UsageTotals usageTotals) {
    long used = usageTotals.heapBytes();
    long capacity = dataCapacity();
    return Math.min(
        capacity - used,
        Math.max(HeapCapacity.assuredBytes() - used, capacity / LEAST_FREE_DIVISOR));
  }

  /** What will be free once the growth is on disk. */
  private long freeDisk(UsageTotals usageTotals, Map<Stored, UsageTotals.Amounts> growth) {
    long free = diskLimit - usageTotals.of(Stored.ROOT).total().sum();
    UsageTotals.Amounts all = growth.get(Stored.ROOT);
    // Files are on the disk already, if only as temporary ones.
    long coming = all == null ? 0 : Math.max(0, all.total().data());
    return isDataInFolder ? Math.min(free, freeInFolder() - coming) : free;
  }

  private static String shortage(String of, Stored large, Stored reader) {
    return "The server is short of "
        + of
        + (large.isRoot() ? "" : ", and " + name(large, reader) + " has had its share")
        + ". Nothing was changed.";
  }

  /** Which account a service writes to may be its author's secret. */
  private static String name(Stored account, Stored reader) {
    return account.within(reader) || reader.within(account)
        ? "the account " + account
        : "an account that this writes to";
  }
}
