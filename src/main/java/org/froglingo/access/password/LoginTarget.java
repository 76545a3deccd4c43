package org.froglingo.access.password;

/**
 * Whose password a login tries.
 *
 * @param name what failures are counted for. It is the same whether or not the name is known, or
 *     the counts would tell who has signed up.
 * @param account the account that the name leads to; empty if there is none
 * @param spelling tells apart the logins of one statement, each of which counts once
 */
public record LoginTarget(String name, String account, String spelling) {}
