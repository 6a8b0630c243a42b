package dev.sluice.runner.pipelinetest.compare;

/** A resource that was parked or discarded, and why. */
public record Casualty(String name, String reason) {
    @Override
    public String toString() {
        return name + ": " + reason;
    }
}
