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
        @Nullable String notice) {

    /** The value of {@code aria-current} for the navigation's link to a page; null when one is elsewhere. */
    public @Nullable String current(String section) {
        if (section.equals(template)) {
            return "page";
        }
        String within = switch (template) {
            case "pipeline" -> "overview";
            case "parked", "discard" -> "parking";
            default -> "";
        };
        return section.equals(within) ? "true" : null;
    }
}
