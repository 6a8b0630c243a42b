package dev.sluice.runner.cli.data;

import dev.sluice.connections.config.Durations;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.event.RunListener;
import java.time.Duration;

/** The first failure ends the run and is reported then, so only what else the user should know is said. */
final class Notices implements RunListener {
    private final Invocation invocation;

    Notices(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public void warned(String step, String message) {
        invocation.say("warning: " + message);
    }

    @Override
    public void retrying(String step, String cause, Duration delay) {
        invocation.say("Trying again in " + Durations.format(delay) + ": " + cause);
    }

    @Override
    public void parked(String step, String resource, String parkedUri) {
        invocation.say("warning: Records of " + resource + " were parked at " + parkedUri + ".");
    }
}
