/** Reads the pipelines folder, and tells which version of which pipeline its files define. */
@NullMarked
package dev.sluice.runner.service.folder;

import org.jspecify.annotations.NullMarked;
