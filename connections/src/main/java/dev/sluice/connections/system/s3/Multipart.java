package dev.sluice.connections.system.s3;

/** A multipart upload that has been begun. */
record Multipart(String key, String id) {}
