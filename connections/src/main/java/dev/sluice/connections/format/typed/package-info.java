/**
 * What formats share whose values each carry a type, as JSON's and a spreadsheet's do: a column's type is found from
 * all of its values.
 */
@NullMarked
package dev.sluice.connections.format.typed;

import org.jspecify.annotations.NullMarked;
