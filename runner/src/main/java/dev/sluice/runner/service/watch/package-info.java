/** Notices which files of the pipelines folder have another content, however they were saved. */
@NullMarked
package dev.sluice.runner.service.watch;

import org.jspecify.annotations.NullMarked;
