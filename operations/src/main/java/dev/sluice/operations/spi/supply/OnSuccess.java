package dev.sluice.operations.spi.supply;

import dev.sluice.connections.uri.UriTemplate;

/** What a supplier wants done with a source that has passed the last step. */
public sealed interface OnSuccess {

    /** It stays. */
    record Keep() implements OnSuccess {}

    /** It is removed. */
    record Drop() implements OnSuccess {}

    /** It moves to this folder or name, where nothing is overwritten. */
    record Archive(UriTemplate target) implements OnSuccess {}
}
