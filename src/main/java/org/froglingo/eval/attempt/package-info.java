/** An attempt at a statement: its memory, and when it must start again or give up the lock. */
package org.froglingo.eval.attempt;
