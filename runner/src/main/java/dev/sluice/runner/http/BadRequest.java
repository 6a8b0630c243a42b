package dev.sluice.runner.http;

/** A request that makes no sense. The router answers 400, with the message. */
public final class BadRequest extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadRequest(String sentence) {
        super(sentence);
    }
}
