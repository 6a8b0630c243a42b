/**
 * What all the parts of one run share: its view of the site, its time, its scratch room, and its patience with
 * outages.
 */
@NullMarked
package dev.sluice.runner.scope;

import org.jspecify.annotations.NullMarked;
