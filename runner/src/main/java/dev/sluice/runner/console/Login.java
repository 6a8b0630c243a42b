package dev.sluice.runner.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.runner.console.view.LoginForm;
import dev.sluice.runner.http.Fields;
import dev.sluice.runner.http.Method;
import dev.sluice.runner.http.Reply;
import dev.sluice.runner.http.Request;
import dev.sluice.runner.http.Route;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Trades the token for a session in a cookie, so that the token itself is never kept in a browser. */
record Login(String token, Sessions sessions, Pages pages) {
    /** Only a page of the console is gone on to, and so never another site. */
    private static final Pattern OWN_PAGE = Pattern.compile("/((pipelines|parking)([/?][\\w%.*~/?=&-]*)?)?");

    private static final Pattern PORT = Pattern.compile(":(\\d{1,5})$");

    List<Route> routes() {
        return List.of(
                Route.withoutToken(Method.GET, "/login", call -> Reply.redirect("/")),
                Route.withoutToken(Method.POST, "/login", call -> logIn(call.request())),
                Route.withoutToken(Method.POST, "/logout", call -> logOut(call.request())));
    }

    boolean admits(Request request) {
        return request.cookie(cookieName(request)).filter(sessions::isOpen).isPresent();
    }

    /** The form stands in for the page that was asked for. The API's clients get their own answer. */
    Optional<Reply> challenge(Request request) {
        String address = request.uri().toString();
        if (!OWN_PAGE.matcher(address).matches()) {
            return Optional.empty();
        }
        return Optional.of(pages.login(new LoginForm(request.is(Method.GET) ? address : "/", false)));
    }

    private Reply logIn(Request request) {
        Fields form = request.form();
        String next = form.text("next").filter(OWN_PAGE.asMatchPredicate()).orElse("/");
        // The time taken depends only on what was sent.
        if (!MessageDigest.isEqual(form.text("token").orElse("").getBytes(UTF_8), token.getBytes(UTF_8))) {
            return pages.login(new LoginForm(next, true));
        }
        return Reply.redirect(next).with("Set-Cookie", cookie(request, sessions.open(), Sessions.LIFE));
    }

    private Reply logOut(Request request) {
        request.cookie(cookieName(request)).ifPresent(sessions::close);
        return Reply.redirect("/").with("Set-Cookie", cookie(request, "", Duration.ZERO));
    }

    /** Lax, so that the link in an alert opens without a new login. No GET changes anything. */
    private static String cookie(Request request, String session, Duration life) {
        boolean overTls = request.header("Origin").orElse("").startsWith("https:");
        return cookieName(request) + "=" + session + "; Path=/; Max-Age=" + life.toSeconds()
                + "; HttpOnly; SameSite=Lax" + (overTls ? "; Secure" : "");
    }

    /** Browsers share cookies between the ports of a host, where two services would log each other out. */
    private static String cookieName(Request request) {
        Matcher port = PORT.matcher(request.header("Host").orElse(""));
        return port.find() ? "sluice-session-" + port.group(1) : "sluice-session";
    }

    @Override
    public String toString() {
        return "Login";
    }
}
