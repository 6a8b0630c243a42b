/**
 * Logged-in SFTP sessions, each call with a time limit. Only this package touches the SSH library, which loads at the
 * first login.
 */
@NullMarked
package dev.sluice.connections.system.sftp.ssh;

import org.jspecify.annotations.NullMarked;
