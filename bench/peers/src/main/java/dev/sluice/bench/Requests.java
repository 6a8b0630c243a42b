package dev.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;

/** How the benchmark talks to a peer: a line in, a line out. */
final class Requests {
    private Requests() {}

    /** Says that the peer is ready, and answers until standard input ends. */
    static void serve(Handler handler) throws Exception {
        System.out.println("ready");
        var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            System.out.println(handler.answer(line));
        }
    }

    interface Handler {
        String answer(String request) throws Exception;
    }
}
