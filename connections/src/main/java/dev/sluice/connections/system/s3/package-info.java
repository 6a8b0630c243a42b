/** Buckets of S3, and of stores that speak its protocol, as remote folders. The SDK loads with the first request. */
@NullMarked
package dev.sluice.connections.system.s3;

import org.jspecify.annotations.NullMarked;
