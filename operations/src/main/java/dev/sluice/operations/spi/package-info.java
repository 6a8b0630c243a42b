/**
 * What an operation implements, and what it is handed. An operation is plain blocking Java: the engine does the
 * polling, pacing, retrying, parking and settling around it.
 *
 * <ul>
 *   <li>Start at {@link Operation}, which builds a {@link Step} in a {@link BuildContext}.
 *   <li>A {@link SupplierStep} offers resources, and is handed a {@link SupplyContext}.
 *   <li>A {@link StreamStep} or a {@link BatchStep} is handed a {@link StepContext}, and sends on {@link Output}s.
 *   <li>A {@link CulpritException} names the inputs of a batch that are at fault.
 * </ul>
 */
@NullMarked
package dev.sluice.operations.spi;

import org.jspecify.annotations.NullMarked;
