/** What the steps that read and analyse tables share: copies that stay as they are, and the types of their columns. */
@NullMarked
package dev.sluice.operations.analysis;

import org.jspecify.annotations.NullMarked;
