/**
 * A delivery follows one supplied resource and is settled once. This package journals it, names its writes, and
 * removes, archives or remembers its source at the end.
 */
@NullMarked
package dev.sluice.runner.delivery;

import org.jspecify.annotations.NullMarked;
