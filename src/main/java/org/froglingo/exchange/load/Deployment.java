package org.froglingo.exchange.load;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.froglingo.access.AccountEditor;
import org.froglingo.access.GrantEditor;
import org.froglingo.access.Privilege;
import org.froglingo.access.View;
import org.froglingo.eval.Execution;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Reduction;
import org.froglingo.eval.SessionState;
import org.froglingo.eval.compile.ScriptLoad;
import org.froglingo.exchange.Disk;
import org.froglingo.exchange.FileFormat;
import org.froglingo.exchange.FileNames;
import org.froglingo.exchange.Progress;
import org.froglingo.exchange.deploy.Leftovers;
import org.froglingo.exchange.deploy.ScriptChanges;
import org.froglingo.graph.Entry;
import org.froglingo.site.SiteOption;
import org.froglingo.store.Store;
import org.froglingo.store.content.StagedContent;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Words;
import org.froglingo.term.cost.LetterCase;
import org.froglingo.warning.Warning;

/**
 * Installs a folder as a site, in two steps. {@link #stage} copies the files into the content
 * store, which is slow and so happens outside the write lock. {@link #install} then writes the
 * terms in a transaction. Close it only after the commit, since closing releases the staged
 * content.
 */
public final class Deployment implements AutoCloseable {
  /**
   * What a deployment did.
   *
   * @param granted the files and pages that anyone may read by this deployment
   * @param removed those that an earlier one brought and the folder no longer has
   * @param skipped a sentence for each thing that was left out
   */
  public record DeploymentReport(
      boolean newAccount,
      int files,
      int pages,
      int scripts,
      int granted,
      int removed,
      List<String> skipped) {}

  /**
   * How to deploy.
   *
   * @param prunes whether to remove what earlier deploys made and the folder no longer has
   * @param isDryRun whether to undo it all at the end
   */
  public record DeployOptions(boolean isPublic, boolean prunes, boolean isDryRun) {}

  /**
   * The counts, a sentence for each further thing that the deploy did or left, and its warnings.
   */
  public record DeployOutcome(DeploymentReport report, List<String> notes, List<String> warnings) {
    /** What goes to standard error. */
    public List<String> remarks() {
      return Stream.concat(report.skipped().stream(), warnings.stream()).toList();
    }
  }

  private final Store store;
  private final Progress progress;
  private final IncomingFolder folder;
  private final List<StagedContent> staged = new ArrayList<>();

  private Deployment(Store store, Progress progress, IncomingFolder folder) {
    this.store = store;
    this.progress = progress;
    this.folder = folder;
  }

  public static Deployment stage(Store store, Disk disk, String location) {
    LoadPath path = LoadPath.of(disk, location);
    if (!path.item().isFolder() || path.pattern() != null) {
      throw Fault.FAILED.of("Cannot deploy " + location + ": it is not a folder.");
    }
    IncomingFolder folder =
        IncomingFolder.read(
                disk, path.location(), name -> !name.equals(DeploymentManifest.NAME.text()))
            .withoutTests();
    if (folder.files().isEmpty()) {
      // An empty folder most likely comes from a failed build, and would wipe the site.
      throw Fault.FAILED.of(
          ("Cannot deploy " + location + ": it has no files. " + String.join(" ", folder.skipped()))
              .strip());
    }
    Deployment deployment = new Deployment(store, disk::progress, folder);
    LoadProgress loadProgress = new LoadProgress(disk::progress, folder.files(), () -> {});
    try {
      folder
          .files()
          .replaceAll(file -> file.stage(store.contents(), loadProgress, deployment.staged::add));
    } catch (RuntimeException e) {
      deployment.close();
      throw e;
    }
    return deployment;
  }

  /** As {@link #deploy}, with no pruning, for a caller that needs only the counts. */
  public DeploymentReport install(Frame root, String host, boolean isPublic) {
    return deploy(root, host, new DeployOptions(isPublic, false, false)).report();
  }

  /**
   * Loads the folder with the rights of the site's account, which it creates if needed. The given
   * frame must be root's. If the transaction restarts, this may be called again.
   */
  public DeployOutcome deploy(Frame root, String host, DeployOptions options) {
    root.editor(); // A savepoint holds the data only under the write lock.
    Execution execution = root.execution();
    Execution.Savepoint untouched = execution.savepoint();
    boolean isNew = root.view().identifier(Stored.ROOT, accountName(host)) == null;
    Stored site = account(root, host);
    Frame frame = root.execution().frameAs(SessionState.at(site));
    if (!frame.view().rights().isActive()) {
      throw Fault.FAILED.of("The account " + site + " is suspended; activate it first.");
    }
    frame.execution().session.forbidPaths();

    Execution.Savepoint beforeLoad = execution.savepoint();
    ScriptChanges changes = new ScriptChanges(frame);
    DeploymentReport report = load(frame, isNew, options.isPublic(), changes);
    Leftovers pruned = changes.leftovers().toRemove(options.prunes(), isStrict(frame));
    List<String> notes = new ArrayList<>(pruned.reportRemoved());
    if (!pruned.isEmpty()) {
      // Loading again without them finds any rule or page that still names one.
      execution.rollBack(beforeLoad);
      frame.editor();
      pruned.remove();
      changes = new ScriptChanges(frame);
      report = load(frame, isNew, options.isPublic(), changes);
    }
    changes.save();
    notes.addAll(changes.notes());
    notes.addAll(changes.leftovers().reportRemaining());
    notes.addAll(foldersOfAccounts(frame));
    if (options.isPublic()) {
      notes.addAll(ungranted(frame));
    }
    notes.addAll(
        new MarkupNotes(store.contents(), frame.budget()).of(folder.files(), FileFormat.FOLDER));
    List<String> warnings = changes.warnings().stream().map(Warning::toString).toList();
    if (isStrict(frame) && !warnings.isEmpty()) {
      throw Fault.FAILED.of(
          "Not deployed, since a strict site may have no warning.\n" + String.join("\n", warnings));
    } else if (options.isDryRun()) {
      execution.rollBack(untouched);
    }
    return new DeployOutcome(report, List.copyOf(notes), warnings);
  }

  private static boolean isStrict(Frame site) {
    return site.options().get(SiteOption.STRICT).orElse(false);
  }

  /** A member may have signed up under the name of a folder that the site gets only later. */
  private List<String> foldersOfAccounts(Frame site) {
    DeploymentManifest manifest = new DeploymentManifest(site, store.contents());
    List<String> notes = new ArrayList<>();
    for (List<String> path : folder.folders()) {
      Entry entry = path.isEmpty() ? null : manifest.find(path);
      if (entry != null && site.view().isAccount(entry.term())) {
        notes.add(
            "The folder %s/ is the home of the account %s, which can read and change all in it."
                .formatted(String.join("/", path), entry.term()));
      }
    }
    return notes;
  }

  /** Names the files and folders that {@code --public} left out, unless a script granted them. */
  private List<String> ungranted(Frame site) {
    Set<String> names = new LinkedHashSet<>();
    View anyone = site.execution().view(Stored.ANYONE);
    DeploymentManifest manifest = new DeploymentManifest(site, store.contents());
    for (IncomingFile file : folder.files()) {
      List<String> path = file.path();
      Entry entry = FileNames.isPublic(path) ? null : manifest.find(path);
      if (entry != null && !anyone.reads(entry.term())) {
        names.add(FileNames.privatePart(path));
      }
    }
    return names.isEmpty() ? List.of() : List.of("Not public: " + String.join(", ", names));
  }

  private DeploymentReport load(
      Frame frame, boolean isNew, boolean isPublic, ScriptChanges changes) {
    Stored site = frame.place();
    ScriptLoad.Mode mode = LoadBatch.modeFor(frame, site, FileFormat.FOLDER);
    DeploymentManifest manifest = new DeploymentManifest(frame, store.contents());
    int removed = manifest.removeFilesNotIn(folder);
    LoadBatch batch = new LoadBatch(frame, store, mode, progress, folder.files(), changes);
    batch.putFolder(site, folder, FileFormat.FOLDER);
    manifest.save(batch.placed);
    int pages = 0;
    int granted = 0;
    // Grant before the scripts run, so that a script can revoke a grant.
    for (Map.Entry<List<String>, Stored> file : batch.placed.entrySet()) {
      Entry entry = Objects.requireNonNull(frame.view().entry(file.getValue()));
      pages += entry.assigner() instanceof Code ? 1 : 0;
      if (isPublic && FileNames.isPublic(file.getKey())) {
        new GrantEditor(frame.view()).give(entry.term(), Stored.ANYONE, Privilege.READ, null);
        granted++;
      }
    }
    batch.finish();
    manifest.append(RulePositions.lines(frame, folder, batch));
    return new DeploymentReport(
        isNew,
        batch.placed.size() - pages,
        pages,
        batch.scriptCount(),
        granted,
        removed,
        List.copyOf(folder.skipped()));
  }

  /** The account of the site with this host name, made if it is new. The frame must be root's. */
  public static Stored account(Frame root, String host) {
    Name name = accountName(host);
    Entry known = root.view().identifier(Stored.ROOT, name);
    return known != null ? existing(root, known) : create(root, name);
  }

  private static Name accountName(String host) {
    String name = Words.composed(LetterCase.lower(host).replaceFirst("\\.$", ""));
    if (!name.matches("[\\p{L}\\p{M}\\p{N}_.-]+") || name.equals(Name.ANYONE.text())) {
      throw Fault.FAILED.of(
          "A site is named as its host is, such as www.example.com; '" + host + "' is not.");
    }
    return new Name(name);
  }

  /** The site that an existing name at the root stands for. A reference there is a site's alias. */
  private static Stored existing(Frame root, Entry known) {
    if (Reduction.resolveWithoutRules(root, known) instanceof Stored site
        && site.depth() == 1
        && !site.equals(Stored.ANYONE)
        && root.view().isAccount(site)) {
      return site;
    }
    throw Fault.EXISTS.of("The term " + known.term() + " has existed already, and is no account.");
  }

  private static Stored create(Frame root, Name name) {
    return new AccountEditor(root.view())
        .add(root.editor(), Stored.ROOT, name, null, root.execution().context().now());
  }

  @Override
  public void close() {
    staged.forEach(StagedContent::close);
    staged.clear();
  }
}
