/** The JSON Schema of a pipeline, for editors, made from the declarations that manifests are read by. */
@NullMarked
package dev.sluice.runner.schema;

import org.jspecify.annotations.NullMarked;
