/** The service's HTTP port: health, metrics and the API, behind its guards. */
@NullMarked
package dev.sluice.runner.http;

import org.jspecify.annotations.NullMarked;
