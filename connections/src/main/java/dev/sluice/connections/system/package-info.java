/** The systems that hold data, each in a package below this one, and the settings that they share. */
@NullMarked
package dev.sluice.connections.system;

import org.jspecify.annotations.NullMarked;
