package dev.sluice.runner.console;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.console.view.Frame;
import dev.sluice.runner.console.view.LoginForm;
import dev.sluice.runner.console.view.Wording;
import dev.sluice.runner.control.Refusal;
import dev.sluice.runner.http.BadRequest;
import dev.sluice.runner.http.Method;
import dev.sluice.runner.http.Reply;
import dev.sluice.runner.http.Request;
import dev.sluice.runner.http.Route;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Makes replies of views, and of the failures that an operator can do something about. */
final class Pages {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private final Wording wording;
    private final boolean hasLogin;
    private @Nullable Templates templates;

    Pages(Wording wording, boolean hasLogin) {
        this.wording = wording;
        this.hasLogin = hasLogin;
    }

    /** A guarded route that answers a failure with a page. */
    Route route(Method method, String pattern, Route.Handler handler) {
        return Route.guarded(method, pattern, call -> {
            try {
                return handler.answer(call);
            } catch (Refusal | BadRequest | SluiceException failure) {
                return explain(failure);
            }
        });
    }

    Reply later(CompletableFuture<Reply> reply) {
        return Reply.later(reply.exceptionally(this::explain));
    }

    /** A page that refreshes itself. */
    Reply live(Request request, String template, String title, Object view) {
        return render(200, new Frame(template, title, true, hasLogin, noticeIn(request)), view);
    }

    Reply still(Request request, String template, String title, Object view) {
        return render(200, new Frame(template, title, false, hasLogin, noticeIn(request)), view);
    }

    Reply login(LoginForm form) {
        return render(401, new Frame("login", "Log in", false, false, null), form)
                .with("WWW-Authenticate", "Bearer");
    }

    Reply trouble(int status, String title, String sentence) {
        return render(status, new Frame("trouble", title, false, hasLogin, null), wording.text(sentence));
    }

    private Reply explain(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return explain(failure.getCause());
        }
        String sentence = String.valueOf(failure.getMessage());
        if (failure instanceof Refusal refusal && refusal.kind() == Refusal.Kind.UNKNOWN) {
            return trouble(404, "Not here", sentence);
        }
        if (failure instanceof BadRequest) {
            return trouble(400, "Not understood", sentence);
        }
        if (failure instanceof Refusal || failure instanceof SluiceException) {
            return trouble(failure instanceof UnavailableException ? 503 : 409, "That could not be done", sentence);
        }
        throw new CompletionException(failure);
    }

    private Reply render(int status, Frame frame, Object view) {
        // Under no-referrer, a browser would post forms with the origin "null", which the guard refuses.
        return Reply.html(status, templates().render(frame.template(), frame, view))
                .with("Content-Security-Policy", POLICY)
                .with("Referrer-Policy", "same-origin");
    }

    private synchronized Templates templates() {
        if (templates == null) {
            templates = new Templates();
        }
        return templates;
    }

    private static @Nullable String noticeIn(Request request) {
        return Notice.in(request).map(Notice::sentence).orElse(null);
    }
}
