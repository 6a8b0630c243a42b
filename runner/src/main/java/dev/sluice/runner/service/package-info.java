/** Keeps the pipelines of a folder running: watches their files, and decides when each one starts and stops. */
@NullMarked
package dev.sluice.runner.service;

import org.jspecify.annotations.NullMarked;
