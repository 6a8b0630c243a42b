package dev.sluice.runner.journal;

import dev.sluice.connections.failure.UnavailableException;
import java.util.Optional;

/**
 * The durable memory of one site. Each method of its parts is one transaction, durable when it returns, and a failure
 * is an {@link UnavailableException}. It is safe for many threads and many processes.
 */
public interface Journal extends AutoCloseable {

    /** Tells this journal's receipts from those of another site that writes to the same database. */
    String id();

    DeliveryLog deliveries(Lane lane);

    Intents intents(Lane lane);

    KeptRegister kept(String pipeline);

    ParkingRegister parking();

    Cursors cursors();

    RunHistory runs();

    /** Empty while another process, or another part of this one, is the service of this {@code data-home}. */
    Optional<Claim> claimService();

    /** One that is not acquired yet. Only its holder may recover what was left open in a lane. */
    Tenure tenure(Lane lane);

    /** Present if other nodes may share this journal. */
    default Optional<Peers> peers() {
        return Optional.empty();
    }

    @Override
    void close();

    /** The sole right to something. It ends when it is closed, or with its process. */
    interface Claim extends AutoCloseable {
        @Override
        void close();
    }
}
