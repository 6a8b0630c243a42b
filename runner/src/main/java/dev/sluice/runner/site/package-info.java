/** One installation's configuration, and the connections, formats, operations and plugins that come of it. */
@NullMarked
package dev.sluice.runner.site;

import org.jspecify.annotations.NullMarked;
