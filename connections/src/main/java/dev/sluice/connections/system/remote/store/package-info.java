/**
 * What a file store on another machine must do to become a connection: the narrow interface that SFTP and S3
 * implement.
 */
@NullMarked
package dev.sluice.connections.system.remote.store;

import org.jspecify.annotations.NullMarked;
