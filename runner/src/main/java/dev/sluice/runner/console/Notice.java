package dev.sluice.runner.console;

import dev.sluice.connections.config.Spelling;
import dev.sluice.runner.http.Reply;
import dev.sluice.runner.http.Request;
import java.util.Optional;
import java.util.stream.Stream;

/** What came of an action. An address names one and carries no text, so a link cannot put words on a page. */
enum Notice {
    START("The pipeline was told to start."),
    STOP("The pipeline was told to stop. It finishes what it holds first, and stays stopped until it is started."),
    TRIGGER("A run was asked for. If one is under way, it follows that one."),
    REPLAYED("The replay succeeded, and the entry has left the parking."),
    ALL_REPLAYED("Every replay succeeded, and those entries have left the parking."),
    STILL_PARKED("The replay failed, so the entry is still parked. The reason below is the new one."),
    DISCARDED("The entry was discarded, and its copy deleted."),
    UNDER_WAY("This is taking a while, and goes on in the background. What succeeds leaves the parking.");

    private final String sentence;

    Notice(String sentence) {
        this.sentence = sentence;
    }

    static Optional<Notice> in(Request request) {
        Optional<String> named = request.query().text("notice");
        return Stream.of(values())
                .filter(notice -> named.equals(Optional.of(Spelling.of(notice))))
                .findFirst();
    }

    String sentence() {
        return sentence;
    }

    Reply shownAt(String address) {
        return Reply.redirect(address + (address.contains("?") ? "&" : "?") + "notice=" + Spelling.of(this));
    }
}
