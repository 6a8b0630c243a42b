package dev.sluice.operations.topic;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.json.LineCheck;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.progress.Hold;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.topic.Message;
import dev.sluice.connections.topic.MessageFile;
import dev.sluice.connections.topic.Subscription;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.Poller;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Offers each parcel of messages as a file of JSON Lines, and a message that does not parse as a file of its own. */
final class TopicPoller implements Poller {

    /** A member that does not poll holds up every rebalancing of its group. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    private final TopicStream stream;
    private final UnaryOperator<Resource> describe;
    private final SupplyContext context;
    private final TopicConnection connection;
    private final LineCheck check;
    private final Path folder;
    private final Subscription subscription;

    /** These two outlast a poll that fails on a full disk, since the messages have been taken by then. */
    private final Deque<Subscription.Parcel> unwritten = new ArrayDeque<>();

    private final List<Offer> written = new ArrayList<>();
    private boolean more;

    TopicPoller(TopicStream stream, UnaryOperator<Resource> describe, SupplyContext context) {
        this.stream = stream;
        this.describe = describe;
        this.context = context;
        this.connection = (TopicConnection) context.catalog().connection(stream.connection());
        this.check =
                new LineCheck(stream.attributes(), context.catalog().formats().limits());
        this.folder = context.scratch().newFolder();
        String group = stream.group()
                .or(() -> context.variables().find("pipeline_name"))
                .orElseThrow();
        this.subscription = connection.subscribe(new Subscription.Request(
                group,
                stream.topics(),
                context::parked,
                context::warn,
                context.catalog().cancellation()));
    }

    @Override
    public Poll poll() {
        if (unwritten.isEmpty()) {
            Subscription.Fetch fetch =
                    subscription.poll(message -> objectionTo(message).isPresent());
            unwritten.addAll(fetch.parcels());
            more = fetch.more();
        }
        while (!unwritten.isEmpty()) {
            offerOf(unwritten.element()).ifPresent(written::add);
            unwritten.remove();
        }
        List<Offer> offers = List.copyOf(written);
        written.clear();
        return new Poll(offers, Optional.of(more ? Duration.ZERO : LONGEST_PAUSE), 0);
    }

    @Override
    public boolean isCaughtUp() {
        return !more;
    }

    @Override
    public void acknowledge() {
        subscription.acknowledge();
    }

    @Override
    public void close() {
        subscription.close();
    }

    private Optional<String> objectionTo(Message message) {
        return check.objectionTo(stream.format().document(message));
    }

    /** Empty for tombstones alone, which need no step to be settled. */
    private Optional<Offer> offerOf(Subscription.Parcel parcel) {
        Message first = parcel.messages().get(0);
        Optional<String> objection = objectionTo(first);
        byte[] bytes = objection.isPresent() ? stream.format().document(first) : linesOf(parcel);
        if (bytes.length == 0) {
            parcel.hold().finish();
            return Optional.empty();
        }
        String start = parcel.topic() + "-" + parcel.partition() + "-" + first.offset();
        String name = objection.isPresent()
                ? start + ".json"
                : start + "-" + (parcel.hold().span().to() - 1) + ".jsonl";
        MessageFile file = new MessageFile(connection.resolve(parcel.topic()), name, folder);
        file.write(out -> {
            out.write(bytes);
            return true;
        });
        Resource resource =
                context.catalog().resource(file).withLogicalName(parcel.topic()).withGroups(groupsOf(parcel.topic()));
        return Optional.of(new Offer.Stretch(
                describe.apply(resource),
                new HoldWithFile(parcel.hold(), file),
                objection.map(reason -> new DataException("The message at offset " + first.offset() + " of partition "
                        + parcel.partition() + " of " + file.uri() + " cannot be read. " + reason))));
    }

    private byte[] linesOf(Subscription.Parcel parcel) {
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        parcel.messages().forEach(message -> stream.format().writeLine(message, lines));
        return lines.toByteArray();
    }

    private List<String> groupsOf(String topic) {
        return stream.topics().stream()
                .flatMap(glob -> glob.matchFile(topic).stream())
                .findFirst()
                .orElse(List.of(topic));
    }

    /** The file goes when its messages are done with. */
    private record HoldWithFile(Hold hold, MessageFile file) implements Hold {

        @Override
        public Span span() {
            return hold.span();
        }

        @Override
        public boolean goesAlone() {
            return hold.goesAlone();
        }

        @Override
        public boolean isWithdrawn() {
            return hold.isWithdrawn();
        }

        @Override
        public void giveBack(Map<Sequence, Long> marks) {
            hold.giveBack(marks);
        }

        @Override
        public boolean confirm() {
            return hold.confirm();
        }

        @Override
        public void setAside() {
            hold.setAside();
        }

        @Override
        public void finish() {
            hold.finish();
            file.delete();
        }
    }
}
