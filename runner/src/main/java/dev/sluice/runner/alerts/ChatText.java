package dev.sluice.runner.alerts;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Alerts as a chat shows them. A file's name or an error can ping nobody there, and forge no link or line. */
final class ChatText {
    private static final int LONGEST = 12_000;
    private static final String ZERO_WIDTH_SPACE = "\u200B";
    private static final Pattern UNSEEN = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");

    /** The @ within a data URI is left alone, unless a whole channel would answer to it. */
    private static final Pattern MENTION = Pattern.compile("(?i)(?<![a-z0-9])@|@(?=(?:all|channel|everyone|here)\\b)");

    private ChatText() {}

    static String of(List<Alert> alerts) {
        List<String> lines = new ArrayList<>();
        for (Alert alert : alerts) {
            lines.add(headline(alert));
            alert.details().forEach(detail -> lines.add("• " + line(detail)));
            if (alert.count() > alert.details().size()) {
                lines.add("• and " + (alert.count() - alert.details().size()) + " more");
            }
        }
        return shortened(String.join("\n", lines), LONGEST);
    }

    static String shortened(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(longest)) ? longest - 1 : longest) + "…";
    }

    private static String headline(Alert alert) {
        long count = alert.count();
        String what = switch (alert.event()) {
            case FAILED -> count == 1 ? "failed" : "failed " + count + " times";
            case PARKED -> "parked " + count + (count == 1 ? " input" : " inputs");
            case WAITING -> count == 1 ? "is waiting for an outage to end" : "was waiting in " + count + " outages";
            case NOTIFY -> "says";
        };
        return "Sluice: " + defused(alert.pipeline()) + " " + what + ":";
    }

    private static String line(Alert.Detail detail) {
        return defused(detail.resource() == null ? detail.message() : detail.resource() + ": " + detail.message());
    }

    private static String defused(String text) {
        String plain = UNSEEN.matcher(text)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("`", "'")
                .replace("](", "]" + ZERO_WIDTH_SPACE + "(");
        return MENTION.matcher(plain).replaceAll("@" + ZERO_WIDTH_SPACE);
    }
}
