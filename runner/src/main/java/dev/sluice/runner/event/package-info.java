/** What a run tells those who listen: logs, metrics and the closing table all hear the same events. */
@NullMarked
package dev.sluice.runner.event;

import org.jspecify.annotations.NullMarked;
