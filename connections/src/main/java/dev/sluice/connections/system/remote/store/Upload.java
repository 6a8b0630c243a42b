package dev.sluice.connections.system.remote.store;

/** A draft that is being written, by one thread at a time. Its memory does not grow with the file. */
public interface Upload {

    void write(byte[] bytes, int offset, int length);

    /** When it returns, the store holds every byte durably, and the upload holds nothing. */
    Draft finish();

    /** Gives up an upload that was not finished, or failed, and destroys what it can of it. It does not throw. */
    void abort();
}
