package dev.sluice.connections.system.jdbc;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Passes connections on to a port on loopback, and can lose their traffic without closing them, as a network can. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final AtomicInteger era = new AtomicInteger();

    Relay(int target) throws IOException {
        threads.execute(() -> accept(target));
    }

    int port() {
        return listener.getLocalPort();
    }

    /** From now on, nothing passes on the connections that are open. New ones work. */
    void silence() {
        era.incrementAndGet();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdown();
    }

    private void accept(int target) {
        try {
            while (true) {
                Socket client = listener.accept();
                Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
                sockets.addAll(List.of(client, server));
                int born = era.get();
                threads.execute(() -> pass(client, server, born));
                threads.execute(() -> pass(server, client, born));
            }
        } catch (IOException closed) {
            // The relay has ended.
        }
    }

    private void pass(Socket from, Socket to, int born) {
        byte[] buffer = new byte[8192];
        try {
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                if (era.get() == born) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
        } catch (IOException closed) {
            // One side has gone.
        }
    }
}
