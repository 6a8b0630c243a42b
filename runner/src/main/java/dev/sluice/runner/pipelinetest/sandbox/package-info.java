/**
 * The scratch site of one test case, with a stand-in for every connection, so that nothing real is read or changed.
 */
@NullMarked
package dev.sluice.runner.pipelinetest.sandbox;

import org.jspecify.annotations.NullMarked;
