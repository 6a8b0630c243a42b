/** Keeps the pipelines of a folder running: starts and stops the runs of each, and tells what state it is in. */
@NullMarked
package dev.sluice.runner.service;

import org.jspecify.annotations.NullMarked;
