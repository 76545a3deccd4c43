package org.froglingo.web.signin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.froglingo.access.password.LoginTarget;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.Test;

class LoginThrottleTest {
  private static final Stored SITE = new Stored(5, Stored.ROOT, new Name("site"));

  private long now = -7_000;
  private final LoginThrottle loginThrottle = new LoginThrottle(() -> now);

  private static LoginTarget named(String name) {
    return new LoginTarget(name, "//site " + name, "");
  }

  private void fail(int times, String account, String address) {
    IntStream.range(0, times)
        .forEach(i -> loginThrottle.recordAttempt(SITE, named(account), address, false));
  }

  private long waitOf(String account, String address) {
    return loginThrottle.secondsToWait(SITE, named(account), address);
  }

  @Test
  void fiveFailuresAreFreeAndThenOneAMinute() {
    fail(4, "ann", "192.0.2.1");
    assertThat(waitOf("ann", "192.0.2.1")).isZero();
    fail(1, "ann", "192.0.2.1");
    assertThat(waitOf("ann", "192.0.2.1")).isEqualTo(60);
    assertThat(waitOf("ann", "192.0.2.2")).isZero();
    assertThat(waitOf("bob", "192.0.2.1")).isZero();
    now += 60_000;
    assertThat(waitOf("ann", "192.0.2.1")).isZero();
  }

  @Test
  void guessesSentTogetherAreAllOwed() {
    fail(14, "ann", "192.0.2.1");
    assertThat(waitOf("ann", "192.0.2.1")).isEqualTo(600);
  }

  @Test
  void oneNetworkCannotTryManyAccounts() {
    IntStream.range(0, 30).forEach(i -> fail(1, "user" + i, "2001:db8::" + i));
    assertThat(waitOf("ann", "2001:db8::ffff")).isPositive();
    assertThat(waitOf("ann", "2001:db8:0:1::1")).isZero();
    assertThat(loginThrottle.secondsToWait(Stored.ANYONE, named("ann"), "2001:db8::1")).isZero();
  }

  @Test
  void manyAddressesCannotLockTheOwnerOut() {
    loginThrottle.recordAttempt(SITE, named("ann"), "198.51.100.1", true);
    IntStream.range(0, 50).forEach(i -> fail(1, "ann", "192.0.2." + i));
    LoginTarget namesake = new LoginTarget("ann", "//site eve ann", "");
    loginThrottle.recordAttempt(SITE, namesake, "192.0.2.99", true);
    assertThat(waitOf("ann", "192.0.2.99")).isPositive();
    assertThat(waitOf("ann", "198.51.100.1")).isZero();
  }
}
