package dev.sluice.connections.system.remote.store;

/**
 * A whole file that nobody sees yet. It is kept in the journal, so it must be all that another process needs to publish it.
 *
 * @param path the file that it is to become
 * @param id the store's own affair, of any length: a hidden name, or the id of a multipart upload and its parts' tags
 */
public record Draft(String path, long size, String id) {}
