package dev.sluice.operations.transfer.topic;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Transaction;
import dev.sluice.connections.topic.MessageFile;
import dev.sluice.connections.topic.Publisher;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.transfer.file.RowFile;
import dev.sluice.operations.transfer.load.Job;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One execution's writes to topics. A message cannot be taken back, so every source is read and turned into JSON before
 * the first is sent.
 */
public final class TopicTransfer {

    private final TopicConnection connection;
    private final Job job;
    private final Optional<String> keyColumn;
    private final List<Staged> staged = new ArrayList<>();

    private record Staged(Resource source, String topic, MessageFile lines, Optional<MessageKeys> keys) {}

    public TopicTransfer(TopicConnection connection, Job job, Optional<String> keyColumn) {
        this.connection = connection;
        this.job = job;
        this.keyColumn = keyColumn;
    }

    public LoadReport write(List<Load> loads) {
        job.oversight().attempting();
        LoadReport report = new LoadReport();
        Path folder = job.context().scratch().newFolder();
        try (Sending sending = new Sending()) {
            for (Load load : loads) {
                load.sources().forEach(source -> stage(source, load, folder, report));
            }
            report.commit(sending, loads, job.oversight());
            return report;
        }
    }

    /** A topic has no columns, so each source keeps its own. */
    private void stage(Resource source, Load load, Path folder, LoadReport report) {
        MessageFile lines = new MessageFile(load.target().content(), load.path() + ".jsonl", folder);
        RowFile rows = new RowFile(
                load.target().withContent(lines),
                job.rules(),
                report,
                job.oversight(),
                Optional.of(job.context().scratch()));
        try {
            if (lines.write(out -> rows.create(List.of(source), () -> out)) && lines.size() > 0) {
                staged.add(new Staged(source, load.path(), lines, keyColumn.map(column -> keysOf(source, column))));
                report.wrote(load);
            }
        } catch (DataException failure) {
            report.blame(source, failure);
        }
    }

    private MessageKeys keysOf(Resource source, String column) {
        return MessageKeys.of(column, job.rules().columnsFor(source.schema(), source.name()), source.name());
    }

    /** Its commit is the sending. */
    private final class Sending implements Transaction {

        @Override
        public OptionalLong committedBefore() {
            return OptionalLong.empty();
        }

        @Override
        public void commit(long records) {
            try (Publisher publisher = connection.publisher(job.writing().cancellation())) {
                staged.forEach(each -> send(each, publisher));
            }
        }

        @Override
        public void close() {
            staged.forEach(each -> each.lines().delete());
        }

        /** Flushing each source tells whose message was refused. */
        private void send(Staged each, Publisher publisher) {
            try {
                each.lines().forEachLine(line -> {
                    byte[] key = each.keys()
                            .flatMap(keys -> keys.keyOf(line))
                            .map(text -> text.getBytes(UTF_8))
                            .orElse(null);
                    publisher.send(each.topic(), key, line.getBytes(UTF_8));
                });
                publisher.flush();
            } catch (DataException refused) {
                throw new CulpritException(
                        each.source(),
                        new DataException(
                                refused.getMessage() + " Other records of "
                                        + each.source().name() + " may have been sent.",
                                refused));
            }
        }
    }
}
