package dev.sluice.runner.delivery;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.progress.Hold;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.runner.journal.Decision;
import dev.sluice.runner.journal.OpenDelivery;
import dev.sluice.runner.journal.Subject;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/** One supplied resource, from the poll that found it until it is settled. */
public final class Delivery {
    private final String id;
    private final Map<String, String> windows;
    private Resource resource;
    private Offer offer;
    private Optional<Subject> subject;
    private Optional<Decision> decision;
    private Disposal disposal = Disposal.KEEP;
    private boolean journalled;
    private boolean written;
    private boolean abandoned;
    private boolean failed;

    /** A delivery that no earlier run has seen. */
    public Delivery(String id, Offer offer) {
        this.id = id;
        this.offer = offer;
        this.resource = offer.resource();
        this.subject = subjectOf(offer);
        this.decision = Optional.empty();
        this.windows = Map.of();
    }

    /** A delivery that an earlier run left open, and of which it may have written any part. */
    Delivery(OpenDelivery open, Offer offer) {
        this.id = open.id();
        this.offer = offer;
        this.resource = offer.resource();
        this.subject = Optional.of(open.subject());
        this.decision = open.decision();
        this.windows = open.windows();
        this.journalled = true;
        this.written = true;
    }

    public String id() {
        return id;
    }

    public Resource resource() {
        return resource;
    }

    /** Whether it is of a file or table that parking may take away. Of anything else, parking takes a copy. */
    public boolean isMovable() {
        boolean view = resource.content() instanceof RowContent rows && rows.isView();
        return offer instanceof Offer.Source
                && !resource.isRuntime()
                && resource.uri().executable().isEmpty()
                && !view;
    }

    /** Whether the journal can tell if its source has changed, without which it is never removed. */
    public boolean isPinned() {
        // What is fetched may have a version, but only to be remembered by.
        return source().isPresent() && !resource.isRuntime();
    }

    /** Whether steps are still to see its source: it was not parked, discarded or abandoned. */
    public boolean isUndecided() {
        return decision.isEmpty() && !isAbandoned();
    }

    /** Whether its source changed under it or took it back, so that nothing that came from it counts. */
    public boolean isAbandoned() {
        return abandoned || hold().filter(Hold::isWithdrawn).isPresent();
    }

    /** Present if it is a stretch of a sequence. */
    public Optional<Hold> hold() {
        return offer instanceof Offer.Stretch stretch ? Optional.of(stretch.hold()) : Optional.empty();
    }

    /** Why no step could read it, if its supplier knows that already. */
    public Optional<DataException> fault() {
        return offer instanceof Offer.Stretch stretch ? stretch.fault() : Optional.empty();
    }

    /** The window into which an earlier run gathered this piece. */
    public Optional<String> earlierWindow(String piece) {
        return Optional.ofNullable(windows.get(piece));
    }

    /** The window of each piece that an earlier run gathered. */
    public Collection<String> earlierWindows() {
        return windows.values();
    }

    public boolean wasGathered() {
        return !windows.isEmpty();
    }

    /** Of all that steps ask for, the weightiest holds. */
    public void askFor(Disposal wanted) {
        if (wanted.compareTo(disposal) > 0) {
            disposal = wanted;
        }
    }

    /** Whether a step has asked that its source is never removed. */
    public boolean isSpared() {
        return disposal == Disposal.NEVER_REMOVE;
    }

    /** From now on a receipt may exist, so the delivery must keep its id until it is settled. */
    public void markWritten() {
        written = true;
    }

    /** Its resource was parked or discarded. One that is not {@linkplain #isMovable movable} is settled as usual. */
    public void markFailed() {
        failed = true;
    }

    /** Notes what the journal has recorded already. */
    public void decided(Decision newDecision) {
        decision = Optional.of(newDecision);
    }

    Optional<Subject> subject() {
        return subject;
    }

    /** The file or table as it was taken, if it can be removed or remembered. */
    Optional<Subject.Source> source() {
        return subject.filter(Subject.Source.class::isInstance).map(Subject.Source.class::cast);
    }

    /** Whether its resource is still the one that was taken. */
    boolean isIntact() {
        Content content = resource.content();
        return content.fingerprint().equals(source().map(Subject.Source::fingerprint)) && !content.hasChanged();
    }

    Optional<Decision> decision() {
        return decision;
    }

    Disposal disposal() {
        return disposal;
    }

    boolean hasFailed() {
        return failed;
    }

    boolean isJournalled() {
        return journalled;
    }

    boolean isWritten() {
        return written;
    }

    void markJournalled() {
        journalled = true;
    }

    void markAbandoned() {
        abandoned = true;
    }

    /** Fixes the state of a source that was offered unpinned, so that it is removed only as it is now. */
    void pin() {
        if (subject.isEmpty() && offer instanceof Offer.Source source && resource.exists()) {
            resource = resource.withContent(resource.content().pinned());
            offer = new Offer.Source(resource, source.marker());
            subject = subjectOf(offer);
        }
    }

    private static Optional<Subject> subjectOf(Offer offer) {
        Resource resource = offer.resource();
        if (offer instanceof Offer.Page page) {
            return Optional.of(
                    new Subject.Page(resource.uri().redacted(), resource.groups(), page.ticket(), page.end()));
        }
        if (offer instanceof Offer.Source source) {
            Optional<Subject.Marker> marker = source.marker().flatMap(Delivery::markerOf);
            return resource.content()
                    .fingerprint()
                    .map(state -> new Subject.Source(resource.uri().redacted(), resource.groups(), state, marker));
        }
        return Optional.empty();
    }

    private static Optional<Subject.Marker> markerOf(Resource file) {
        return file.content().fingerprint().map(state -> new Subject.Marker(file.uri(), state));
    }
}
