/** Connections to mail servers, and the mails that go through them. */
@NullMarked
package dev.sluice.connections.system.smtp;

import org.jspecify.annotations.NullMarked;
