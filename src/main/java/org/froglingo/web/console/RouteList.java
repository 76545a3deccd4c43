package org.froglingo.web.console;

import java.util.List;
import org.froglingo.site.SiteRoutes;

/** The site's routes, for the site's own account. Any other account gets none. */
final class RouteList {
  private RouteList() {}

  static ConsoleJson of(ConsoleCall call) {
    List<SiteRoutes.Route> routes =
        call.ownsSite()
            ? call.transact(
                frame ->
                    SiteRoutes.at(frame.view(), call.account()).all(frame.budget()::countBytes))
            : List.of();
    return ConsoleJson.object().with("routes", routes.stream().map(RouteList::describe).toList());
  }

  private static ConsoleJson describe(SiteRoutes.Route route) {
    return ConsoleJson.object()
        .with("pattern", route.pattern().toString())
        .with("source", route.code().source());
  }
}
