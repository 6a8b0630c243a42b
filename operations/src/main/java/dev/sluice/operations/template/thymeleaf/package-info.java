/**
 * The Thymeleaf engine, which here reaches only data and the files below the base folder, and reads no value as code.
 */
@NullMarked
package dev.sluice.operations.template.thymeleaf;

import org.jspecify.annotations.NullMarked;
