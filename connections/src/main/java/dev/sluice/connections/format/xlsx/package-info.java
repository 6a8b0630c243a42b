/**
 * Excel workbooks. fastexcel writes them. They are read here, since its reader keeps all of a workbook's text on the
 * heap.
 */
@NullMarked
package dev.sluice.connections.format.xlsx;

import org.jspecify.annotations.NullMarked;
