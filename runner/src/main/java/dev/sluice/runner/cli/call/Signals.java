package dev.sluice.runner.cli.call;

import dev.sluice.connections.failure.InvalidException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes over SIGTERM and Ctrl-C until it is closed.
 *
 * <p>A shutdown hook would not do: it runs beside the hooks in which the embedded databases close, and cannot choose
 * the exit code. The JDK keeps {@code sun.misc.Signal} for this use, but javac warns of it with no way to silence
 * that, so it is reached by reflection.
 */
public final class Signals implements AutoCloseable {
    private final Map<String, Object> earlierHandlers = new HashMap<>();

    private Signals() {}

    /** The action runs for each signal, on a thread of its own. */
    public static Signals onTermination(Runnable action) {
        InvocationHandler onSignal = (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(action, arguments);
            }
            action.run();
            return null;
        };
        Object handler =
                Proxy.newProxyInstance(Signals.class.getClassLoader(), new Class<?>[] {handlerType()}, onSignal);
        Signals signals = new Signals();
        for (String name : List.of("TERM", "INT")) {
            handle(name, handler).ifPresent(earlier -> signals.earlierHandlers.put(name, earlier));
        }
        return signals;
    }

    @Override
    public void close() {
        earlierHandlers.forEach(Signals::handle);
    }

    /** Gives the handler that it replaces; none where the JVM was told to leave signals alone ({@code -Xrs}). */
    private static Optional<Object> handle(String name, Object handler) {
        try {
            Class<?> signalType = Class.forName("sun.misc.Signal");
            Object signal = signalType.getConstructor(String.class).newInstance(name);
            return Optional.of(
                    signalType.getMethod("handle", signalType, handlerType()).invoke(null, signal, handler));
        } catch (InvocationTargetException refused) {
            return Optional.empty();
        } catch (ReflectiveOperationException missing) {
            throw unsupported(missing);
        }
    }

    private static Class<?> handlerType() {
        try {
            return Class.forName("sun.misc.SignalHandler");
        } catch (ClassNotFoundException missing) {
            throw unsupported(missing);
        }
    }

    private static InvalidException unsupported(ReflectiveOperationException cause) {
        return new InvalidException("This Java runtime lacks the module jdk.unsupported. Use a whole JRE.", cause);
    }
}
