package dev.sluice.connections.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;

/** Stands between a client and a server on loopback, and breaks their connections when it is told to. */
public final class TcpProxy implements AutoCloseable {
    private static final long NEVER = Long.MAX_VALUE;

    private final ServerSocket listener;
    private final IntSupplier serverPort;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicLong untilCutUp = new AtomicLong(NEVER);
    private final AtomicLong untilCutDown = new AtomicLong(NEVER);
    private final AtomicInteger cuts = new AtomicInteger();
    private final AtomicInteger connections = new AtomicInteger();
    private volatile boolean refusing;
    private volatile boolean silent;

    /** The server's port is asked for at each connection, so a server that is restarted may have another. */
    public TcpProxy(IntSupplier serverPort) {
        this.serverPort = serverPort;
        try {
            listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        start(this::accept);
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Cuts one connection: that which takes the bytes to the server, counted over all from now on, past this many. */
    public void cutAfterSending(long bytes) {
        untilCutUp.set(bytes);
    }

    /** As {@link #cutAfterSending}, for the bytes from the server. */
    public void cutAfterReceiving(long bytes) {
        untilCutDown.set(bytes);
    }

    /** Cuts every connection, and each new one, until it is mended. */
    public void refuse() {
        refusing = true;
        sockets.forEach(this::drop);
    }

    /** Keeps the connections open and passes nothing on, until it is mended. */
    public void goSilent() {
        silent = true;
    }

    /** Connections that have lost bytes to silence are cut. */
    public void mend() {
        if (silent) {
            sockets.forEach(this::drop);
        }
        refusing = false;
        silent = false;
        untilCutUp.set(NEVER);
        untilCutDown.set(NEVER);
    }

    /** How many connections were cut for their bytes. */
    public int cuts() {
        return cuts.get();
    }

    /** How many connections were made. */
    public int connections() {
        return connections.get();
    }

    @Override
    public void close() {
        refuse();
        try {
            listener.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void accept() {
        try {
            while (true) {
                join(listener.accept());
            }
        } catch (IOException closed) {
            // The proxy's work is over.
        }
    }

    private void join(Socket client) {
        sockets.add(client);
        connections.incrementAndGet();
        if (refusing) {
            drop(client);
            return;
        }
        try {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort.getAsInt());
            sockets.add(server);
            start(() -> pump(client, server, untilCutUp));
            start(() -> pump(server, client, untilCutDown));
        } catch (IOException serverDown) {
            drop(client);
        }
    }

    private void pump(Socket from, Socket to, AtomicLong untilCut) {
        byte[] buffer = new byte[32 * 1024];
        try {
            to.setTcpNoDelay(true);
            InputStream in = from.getInputStream();
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                int count = silent ? 0 : read;
                long allowed = untilCut.getAndUpdate(left -> left == NEVER || left < count ? NEVER : left - count);
                if (allowed < count) {
                    cuts.incrementAndGet();
                    to.getOutputStream().write(buffer, 0, (int) allowed);
                    return;
                }
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException cut) {
            // Either end has gone, and the other follows.
        } finally {
            drop(from);
            drop(to);
        }
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "test-proxy");
        thread.setDaemon(true);
        thread.start();
    }
}
