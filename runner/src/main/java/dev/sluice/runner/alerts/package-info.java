/** Posts what goes wrong in the service to webhooks, in groups. */
@NullMarked
package dev.sluice.runner.alerts;

import org.jspecify.annotations.NullMarked;
