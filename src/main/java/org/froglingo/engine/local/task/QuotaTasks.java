package org.froglingo.engine.local.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.froglingo.access.Account;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Usage;
import org.froglingo.access.quota.ByteSizes;
import org.froglingo.access.quota.QuotaKind;
import org.froglingo.access.quota.Quotas;
import org.froglingo.engine.Database;
import org.froglingo.eval.Client;
import org.froglingo.eval.Frame;
import org.froglingo.term.Order;
import org.froglingo.term.Stored;

/** {@code frog user quota} and {@code frog user usage}. */
record QuotaTasks(Database database, CallerOutput out) {
  /** Sets the quotas that the task gives, if any, and shows the account's. */
  void quota(Task task) throws IOException {
    Stored account = AccountPath.of(task.text("name")).require(database.snapshot());
    if (task.arguments().size() > 1) {
      database.session().transact(new Client() {}, frame -> set(frame, account, task));
      database.log().file("frog.log").write("frog user quota " + account);
    }
    Snapshot snapshot = database.snapshot();
    Quotas quotas = new Quotas(snapshot);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("KIND", "USED", "OWN", "QUOTA", "EACH UNDER IT"));
    for (QuotaKind kind : QuotaKind.values()) {
      long quota = quotas.of(account, kind);
      boolean byDefault = quota != Quotas.UNLIMITED && quotas.setFor(account, kind).isEmpty();
      rows.add(
          List.of(
              kind.word(),
              ByteSizes.print(kind.in(snapshot.usageTotals().of(account).total())),
              ByteSizes.print(kind.in(snapshot.usageTotals().of(account).own())),
              ByteSizes.print(quota) + (byDefault ? " (default)" : ""),
              ByteSizes.print(quotas.defaultUnder(account, kind))));
    }
    out.table(rows);
  }

  private static Stored set(Frame frame, Stored account, Task task) {
    frame.editor();
    for (QuotaKind kind : QuotaKind.values()) {
      String each = "each-" + kind.word();
      if (task.has(kind.word())) {
        Quotas.set(frame.view(), account, kind, ByteSizes.parseQuota(task.text(kind.word())));
      }
      if (task.has(each)) {
        Quotas.setDefault(frame.view(), account, kind, ByteSizes.parseQuota(task.text(each)));
      }
    }
    return account;
  }

  /** Lists every account, the largest first. */
  void usage() throws IOException {
    Snapshot snapshot = database.snapshot();
    Quotas quotas = new Quotas(snapshot);
    List<Stored> accounts = new ArrayList<>();
    for (Account account : snapshot.community().accounts()) {
      accounts.add(account.term());
    }
    accounts.sort(
        Comparator.<Stored>comparingLong(
                account -> -snapshot.usageTotals().of(account).total().sum())
            .thenComparing(Order::compareStored));
    out.table(
        List.of("DATA", "QUOTA", "FILES", "QUOTA", "ACCOUNT"),
        accounts,
        account -> {
          Usage used = snapshot.usageTotals().of(account).total();
          return List.of(
              ByteSizes.print(used.data()),
              ByteSizes.print(quotas.of(account, QuotaKind.DATA)),
              ByteSizes.print(used.files()),
              ByteSizes.print(quotas.of(account, QuotaKind.FILES)),
              account.toString());
        });
    out.print(
        "All data takes %s of the %s that this process has room for.\n"
            .formatted(
                ByteSizes.print(snapshot.usageTotals().heapBytes()),
                ByteSizes.print(database.storage().dataCapacity())));
  }
}
