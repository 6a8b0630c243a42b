/** The interface through which a program or a plugin hears what pipelines do. */
@NullMarked
package dev.sluice.runner.api.listener;

import org.jspecify.annotations.NullMarked;
