/** What the template engines share: the interface that they are used through, and the model that they read. */
@NullMarked
package dev.sluice.operations.template.engine;

import org.jspecify.annotations.NullMarked;
