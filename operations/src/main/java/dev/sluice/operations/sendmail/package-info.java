/** The operation {@code sendmail}, which makes mails of resources or of records. */
@NullMarked
package dev.sluice.operations.sendmail;

import org.jspecify.annotations.NullMarked;
