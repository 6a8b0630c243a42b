/**
 * What it takes to run SQL that a user wrote: how a script splits into statements, and how a result's types are known.
 */
@NullMarked
package dev.sluice.connections.system.jdbc.script;

import org.jspecify.annotations.NullMarked;
