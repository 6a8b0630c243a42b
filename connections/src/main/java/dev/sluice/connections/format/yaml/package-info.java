/** YAML as data: read as JSON is, and written as a list of maps. */
@NullMarked
package dev.sluice.connections.format.yaml;

import org.jspecify.annotations.NullMarked;
