package dev.sluice.runner.console.view;

/**
 * The question for the token.
 *
 * @param next where to go afterwards
 * @param refused whether a wrong token was just given
 */
public record LoginForm(String next, boolean refused) {}
