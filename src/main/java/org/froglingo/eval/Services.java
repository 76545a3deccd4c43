package org.froglingo.eval;

import java.time.InstantSource;
import java.time.ZoneId;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.froglingo.access.password.PasswordHasher;
import org.froglingo.graph.text.WordIndexCache;
import org.froglingo.outbound.OutsideWorld;
import org.froglingo.share.FairPermits;
import org.froglingo.share.SharedCapacity;
import org.froglingo.share.WriterContention;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;

/**
 * What a database provides to all its statements.
 *
 * @param clock the only source of the time of day, so that a test can set it
 * @param log receives the details of failures that are hidden from callers
 * @param processors permits for remote requests that run for long, one for each core
 * @param heavy permits for remote requests that use much memory or stack
 * @param lightBytes the memory that remote requests may use without such a permit
 * @param buffers the bytes that bodies and answers in transit may take (setting limit.buffers)
 * @param writer who waits for the write lock
 */
public record Services(
    Supplier<ZoneId> zone,
    InstantSource clock,
    PasswordHasher passwords,
    CodeCompiler compiler,
    Consumer<ServiceFailure> log,
    FairPermits processors,
    FairPermits heavy,
    SharedCapacity lightBytes,
    SharedCapacity buffers,
    WriterContention writer,
    WordIndexCache wordIndexes,
    OutsideWorld outside) {
  /** Why a service failed, which its caller is not told. */
  public record ServiceFailure(Stored service, Stored caller, FrogException cause) {}
}
