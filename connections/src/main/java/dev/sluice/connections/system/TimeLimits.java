package dev.sluice.connections.system;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ValueTypes;
import java.time.Duration;

/** The two time limits of a connection to a server. Each kind gives its own default. */
public final class TimeLimits {
    private TimeLimits() {}

    public static Argument.Builder<Duration> toConnect() {
        return toConnect("How long to wait for a connection.");
    }

    public static Argument.Builder<Duration> toConnect(String help) {
        return Argument.of("connect-timeout", ValueTypes.POSITIVE_DURATION, help);
    }

    public static Argument.Builder<Duration> toAnswer(String help) {
        return Argument.of("time-out", ValueTypes.POSITIVE_DURATION, help);
    }
}
