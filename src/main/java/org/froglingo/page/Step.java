package org.froglingo.page;

/** A compiled part of a page. Immutable, so one serves all threads. */
interface Step {
  void run(Rendering out);
}
