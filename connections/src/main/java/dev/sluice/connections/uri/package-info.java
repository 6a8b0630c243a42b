/** How resources are named: data URIs, the globs that select them, and the template strings that name targets. */
@NullMarked
package dev.sluice.connections.uri;

import org.jspecify.annotations.NullMarked;
