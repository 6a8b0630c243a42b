/** The parking as people handle it, from the command or the API: look at what is there, replay it, or discard it. */
@NullMarked
package dev.sluice.runner.replay;

import org.jspecify.annotations.NullMarked;
