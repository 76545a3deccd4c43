/**
 * What every part of the language needs to compile its own syntax: the state of one compilation
 * ({@code NodeCompiler}), places such as {@code .} and {@code //}, date literals, plain terms, and
 * the names that a rule may give.
 */
package org.froglingo.eval.source;
