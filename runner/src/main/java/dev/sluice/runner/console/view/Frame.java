package dev.sluice.runner.console.view;

import org.jspecify.annotations.Nullable;

/**
 * What surrounds a page.
 *
 * @param template the page's name, by which the navigation marks where one is
 * @param live whether it refreshes itself
 * @param notice what came of the action that led here
 */
public record Frame(
        String template,
        String title,
        boolean live,
        boolean canLogOut,
        @Nullable String notice) {}
