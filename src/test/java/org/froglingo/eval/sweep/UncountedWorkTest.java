package org.froglingo.eval.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.froglingo.eval.sweep.SweptSite.LargeValue;
import org.froglingo.syntax.Source;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives large values to every built-in, operator, command, format and way of escaping, in each
 * position. It judges by allocated bytes, so it does not see slow work that allocates nothing.
 */
class UncountedWorkTest {
  private static final Limits UNTIMED =
      Limits.REMOTE.with(Limit.MILLIS, Long.MAX_VALUE).with(Limit.WRITER, Long.MAX_VALUE);

  @TempDir private Path folder;

  /** One pass over so many characters takes all the steps between two looks at the clock. */
  @Test
  void workOnALargeValueTakesSteps() {
    int size = 64 << 10;
    List<String> faults = new ArrayList<>();
    try (SweptSite site = new SweptSite(folder, size, UNTIMED)) {
      List<LargeValue> values = site.values();
      for (String form : SweptForms.all()) {
        for (LargeValue value : values) {
          for (int place : SweptForms.places(form)) {
            long bytes = measure(site, form, place, value, 4, 1).bytesOfUnseenCall();
            if (bytes > size * 3 / 4) {
              faults.add(describe(form, place, value, bytes));
            }
          }
        }
      }
    }
    assertThat(faults).as("uses that copy a large value, and take few steps").isEmpty();
  }

  /** The limits are far below the standard ones, and the string is as long as they allow. */
  @Test
  void aStringThatGrowsWhenEscapedIsRefusedBeforeItIsBuilt() {
    int size = 1 << 19;
    Limits limits = UNTIMED.with(Limit.STRING, size + 100).with(Limit.BUILT, 4 << 20);
    LargeValue value = new LargeValue("controls", "$v", "@controls");
    List<String> faults = new ArrayList<>();
    try (SweptSite site = new SweptSite(folder, size, limits)) {
      for (String form : SweptForms.all()) {
        for (int place : SweptForms.places(form)) {
          long bytes = measure(site, form, place, value, 1, 1000).mostBetweenLooks();
          if (bytes > 48L * size) {
            faults.add(describe(form, place, value, bytes));
          }
        }
      }
    }
    assertThat(faults).as("uses that allocate much between two looks at the clock").isEmpty();
  }

  /** Otherwise a form would pass the other tests untried. Not every command takes arguments. */
  @Test
  void everyFormCompiles() {
    LargeValue none = new LargeValue("none", "", "1");
    try (SweptSite site = new SweptSite(folder, 1024, UNTIMED)) {
      assertThat(SweptForms.all())
          .filteredOn(form -> !measure(site, form, SweptForms.NO_PLACE, none, 1, 1000).hasStarted())
          .allMatch(
              form ->
                  form.matches(
                      "(logout|quit|whereami|select|is_there|explain|update|grtacc|grtadm|rempriv) «[tm]».*"));
    }
  }

  /** The statement ends in a failure, so that it leaves the site as it was. */
  private static AllocationMeter measure(
      SweptSite site, String form, int place, LargeValue value, int calls, int looks) {
    AllocationMeter meter = new AllocationMeter(site, looks);
    String call = "@call, (" + SweptForms.filled(form, place, value.use()) + ") isa error";
    // A select's columns cannot define a rule.
    String all =
        form.startsWith("record u $")
            ? String.join(", ", Collections.nCopies(calls, call))
            : "(select " + call + " where $i == range 1 " + calls + ")";
    String statement = "($v = " + value.source() + "), @start, " + all + ", @call, 1 / 0";
    try {
      site.session().execute(Source.of(statement), meter);
    } catch (FrogException expected) {
      meter.isStopped(); // The work before a refusal counts like any other.
    }
    return meter;
  }

  private static String describe(String form, int place, LargeValue value, long bytes) {
    return SweptForms.filled(form, place, "«" + value.name() + "»") + ": " + bytes + " bytes";
  }
}
