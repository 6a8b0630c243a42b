package dev.sluice.runner.cli.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.logging.Escapes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import java.util.function.Consumer;

/** Prints notifications on standard output. Asks on standard error, and reads the answer from standard input. */
final class TerminalIo implements IoService {
    private static final int LONGEST_ANSWER = 1 << 20;

    private final InputStream in;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Optional<Consumer<String>> log;

    /** With a {@code log}, questions go there in place of {@code err}. */
    TerminalIo(InputStream in, PrintWriter out, PrintWriter err, Optional<Consumer<String>> log) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.log = log;
    }

    @Override
    public void notify(IoService.Message message) {
        write(out, Escapes.lines(message.text()) + "\n");
    }

    /** The end of the input and an empty line are no answer. */
    @Override
    public Optional<String> prompt(IoService.Message question) {
        if (log.isPresent()) {
            log.get().accept(question.text());
            return nextLine();
        }
        write(err, Escapes.lines(question.text()) + " ");
        try {
            return nextLine();
        } finally {
            write(err, "\n");
        }
    }

    private Optional<String> nextLine() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
                if (line.size() == LONGEST_ANSWER) {
                    throw new InvalidException(
                            "The answer on standard input is over 1 MiB. Give one line for each question.");
                }
                line.write(next);
            }
            String text = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(line.toByteArray()))
                    .toString();
            String answer = text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
            return answer.isEmpty() ? Optional.empty() : Optional.of(answer);
        } catch (CharacterCodingException garbled) {
            throw new InvalidException("The answer on standard input is not UTF-8. Give it in that encoding.", garbled);
        } catch (IOException closed) {
            // As under nohup: there is nobody to ask.
            return Optional.empty();
        }
    }

    private static void write(PrintWriter stream, String text) {
        stream.write(text);
        stream.flush();
    }
}
