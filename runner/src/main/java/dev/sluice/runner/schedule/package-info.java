/** When a batch pipeline is due: cron lines, read in a time zone whose clocks may skip or repeat an hour. */
@NullMarked
package dev.sluice.runner.schedule;

import org.jspecify.annotations.NullMarked;
