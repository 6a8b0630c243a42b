package dev.sluice.runner.cli.remote;

import dev.sluice.connections.config.Spelling;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.service.State;
import dev.sluice.runner.service.agenda.Order;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sluice start}, {@code stop} and {@code trigger}. */
public abstract sealed class OrderCommand implements Callable<Integer> {
    private final Invocation invocation;
    private final Order order;

    @Parameters(paramLabel = "NAME", description = "The pipeline, as \"sluice status\" names it.")
    private String name = "";

    private OrderCommand(Invocation invocation, Order order) {
        this.invocation = invocation;
        this.order = order;
    }

    @Override
    public Integer call() {
        String state = ServiceClient.of(invocation.configuration())
                .order(name, Spelling.of(order))
                .path("state")
                .asText();
        String outcome = switch (order) {
            case START -> "is started. Its state: " + state + ".";
            case STOP ->
                state.equals(State.STOPPED.word()) ? "is stopped." : "stops when it has finished what it holds.";
            case TRIGGER -> "is triggered. Follow it with: sluice status";
        };
        invocation.say("\"" + name + "\" " + outcome);
        return ExitCode.DONE;
    }

    /** {@code sluice start}. */
    @Command(
            name = "start",
            description = "Starts a pipeline of the running service that was stopped or has failed.",
            footerHeading = "%nExamples:%n",
            footer = "  sluice start orders")
    public static final class Start extends OrderCommand {
        public Start(Invocation invocation) {
            super(invocation, Order.START);
        }
    }

    /** {@code sluice stop}. */
    @Command(
            name = "stop",
            description = "Stops a pipeline of the running service, until it is started again.",
            footerHeading = "%nExamples:%n",
            footer = "  sluice stop orders")
    public static final class Stop extends OrderCommand {
        public Stop(Invocation invocation) {
            super(invocation, Order.STOP);
        }
    }

    /** {@code sluice trigger}. */
    @Command(
            name = "trigger",
            description = "Runs a batch pipeline of the running service now.",
            footerHeading = "%nExamples:%n",
            footer = "  sluice trigger nightly-report")
    public static final class Trigger extends OrderCommand {
        public Trigger(Invocation invocation) {
            super(invocation, Order.TRIGGER);
        }
    }
}
