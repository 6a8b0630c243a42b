/**
 * The store: the tree of named values that a run's steps add their results to, and that expressions and templates
 * read.
 */
@NullMarked
package dev.sluice.runner.store;

import org.jspecify.annotations.NullMarked;
