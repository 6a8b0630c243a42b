/** MariaDB and MySQL, with their bulk load through LOAD DATA. */
@NullMarked
package dev.sluice.connections.system.jdbc.mariadb;

import org.jspecify.annotations.NullMarked;
