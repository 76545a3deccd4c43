package org.froglingo.web.signin;

import org.froglingo.access.password.LoginTarget;
import org.froglingo.term.Fault;
import org.froglingo.web.request.SiteRequest;

/** Applies the server's {@link LoginThrottle} to the passwords that one request tries. */
final class LoginAttempts {
  private final LoginThrottle throttle;
  private final SiteRequest request;

  LoginAttempts(LoginThrottle throttle, SiteRequest request) {
    this.throttle = throttle;
    this.request = request;
  }

  /** Call before a password is checked. Fails, and sets Retry-After, if the client must wait. */
  void requireAllowed(LoginTarget target) {
    long seconds = throttle.secondsToWait(request.site(), target, clientAddress());
    if (seconds > 0) {
      request.http().response().setHeader("Retry-After", Long.toString(seconds));
      throw Fault.THROTTLED.of(
          "Over the limit on failed logins; try again in " + seconds + " seconds.");
    }
  }

  void recordOutcome(LoginTarget target, boolean succeeded) {
    throttle.recordAttempt(request.site(), target, clientAddress(), succeeded);
  }

  private String clientAddress() {
    return request.http().addresses().clientAddress();
  }
}
