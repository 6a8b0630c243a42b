package dev.sluice.connections.system.smtp;

/** Whether a plain connection turns to TLS. */
enum StartTls {
    REQUIRED,
    IF_OFFERED,
    NEVER
}
