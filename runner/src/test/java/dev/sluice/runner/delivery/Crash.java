package dev.sluice.runner.delivery;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.runner.journal.DeliveryLog;
import dev.sluice.runner.journal.Intents;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.KeptRegister;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.scope.Environment;
import dev.sluice.runner.site.Site;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Kills a run at one boundary of the protocol: just before or just after a journal write, a commit, the note that
 * precedes a rename, or a step of a source's removal. From then on every call to the journal or a connection fails, so
 * that the dead run can tidy nothing up. Only what the operating system frees, locks and connections, is let go.
 */
final class Crash {
    private static final Set<String> BOUNDARIES = Set.of(
            "take",
            "contest",
            "gather",
            "decide",
            "detached",
            "close",
            "release",
            "setAside",
            "record",
            "prune",
            "expect",
            "confirm",
            "withdraw",
            "stage",
            "unstage",
            "leave",
            "forget",
            "commit",
            "detach",
            "purge",
            "deleteReceipts");
    private static final List<Class<?>> WATCHED = List.of(
            Journal.class,
            Tenure.class,
            DeliveryLog.class,
            Intents.class,
            Receipt.Intent.class,
            KeptRegister.class,
            ParkingRegister.class,
            FileConnection.class,
            TableConnection.class,
            FileTransaction.class,
            TableTransaction.class,
            Removal.class);

    private final boolean fatal;
    private final Consumer<String> event;
    private int boundariesLeft;
    private Optional<String> place = Optional.empty();

    /** The run dies at this boundary, counted from 0. */
    Crash(int boundary) {
        this(boundary, true, place -> {});
    }

    private Crash(int boundary, boolean fatal, Consumer<String> event) {
        this.event = event;
        this.boundariesLeft = boundary;
        this.fatal = fatal;
    }

    /** Only the call at this boundary fails, as in an outage, so the run lives to tidy up. */
    static Crash outageAt(int boundary) {
        return new Crash(boundary, false, place -> {
            throw new UnavailableException("No answer " + place);
        });
    }

    /** The run stands still at this boundary while something else happens, and then goes on. */
    static Crash pauseAt(int boundary, Runnable meanwhile) {
        return new Crash(boundary, false, place -> meanwhile.run());
    }

    /** Where it died; empty if it had fewer boundaries. */
    Optional<String> place() {
        return place;
    }

    Environment around(Site site) {
        Environment real = site.environment();
        List<Connection> connections = site.connections().stream()
                .map(each -> (Connection) watched(each))
                .toList();
        Catalog catalog = new Catalog(connections, real.catalog().formats());
        return new Environment(catalog, (Journal) watched(real.journal()), real.dataHome(), real.secrets(), real.out());
    }

    private Object watched(Object real) {
        Class<?>[] types =
                WATCHED.stream().filter(type -> type.isInstance(real)).toArray(Class<?>[]::new);
        if (types.length == 0) {
            return real;
        }
        return Proxy.newProxyInstance(
                getClass().getClassLoader(), types, (proxy, method, arguments) -> call(real, method, arguments));
    }

    private Object call(Object real, Method method, Object[] arguments) throws Throwable {
        boolean isRelease = method.getName().equals("close") && arguments == null;
        if (!isRelease) {
            pass("before", method);
        }
        try {
            Object result = method.invoke(real, arguments);
            if (!isRelease) {
                pass("after", method);
            }
            return watched(result);
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }

    private void pass(String when, Method method) {
        if (place.isEmpty() && BOUNDARIES.contains(method.getName()) && boundariesLeft-- == 0) {
            place = Optional.of(when + " " + method.getDeclaringClass().getSimpleName() + "." + method.getName());
            event.accept(place.get());
        }
        if (fatal && place.isPresent()) {
            throw new IllegalStateException("Killed " + place.get());
        }
    }
}
