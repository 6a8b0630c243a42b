package dev.sluice.operations.transfer.file;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.transfer.flow.Opener;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.NewStructure;
import dev.sluice.operations.transfer.load.Rejects;
import dev.sluice.operations.transfer.load.Rules;
import dev.sluice.operations.transfer.mapping.Fit;
import dev.sluice.operations.transfer.mapping.Fitter;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes the rows of sources to one file, under one header. After a source has failed, the others are still read,
 * and written to nowhere, so that all that are at fault are known at once.
 */
public final class RowFile {
    private final Resource target;
    private final Rules rules;
    private final LoadReport report;
    private final Opener opener;
    private final Optional<Scratch> scratch;

    /** The columns of the file, and how rows get into it. */
    private record Layout(Fitter fitter, Function<OutputStream, RowWriter> writer) {}

    /** {@code scratch} takes the rejected rows. */
    public RowFile(Resource target, Rules rules, LoadReport report, Opener opener, Optional<Scratch> scratch) {
        this.opener = opener;
        this.target = target;
        this.rules = rules;
        this.report = report;
        this.scratch = scratch;
    }

    /**
     * Writes a whole file, with the structure of the sources. The caller closes what {@code out} gave.
     *
     * @return false, without asking for the stream, when no source has any columns
     */
    public boolean create(List<Resource> sources, Supplier<OutputStream> out) {
        if (!target.format().isTyped()) {
            return write(sources, null, out);
        }
        Optional<Schema> structure = new NewStructure(rules, target.toString(), names -> names, report).from(sources);
        return structure.isPresent() && !report.hasCulprits() && overwrite(structure.get(), sources, out);
    }

    /** Writes a whole file with these columns. */
    boolean overwrite(Schema columns, List<Resource> sources, Supplier<OutputStream> out) {
        return write(sources, whole(columns), out);
    }

    /** Writes what must follow the bytes of the file, which has these columns. */
    boolean append(Schema columns, List<Resource> sources, Supplier<OutputStream> out) {
        return write(sources, layout(columns, bytes -> target.format().append(target.asSource(), bytes)), out);
    }

    private boolean write(List<Resource> sources, @Nullable Layout layout, Supplier<OutputStream> out) {
        try (Writing writing = new Writing(sources, layout, out)) {
            sources.forEach(writing::add);
            return writing.finish();
        }
    }

    private Layout whole(Schema columns) {
        return layout(
                columns,
                bytes -> target.format()
                        .write(bytes, columns, target.definition().attributes()));
    }

    private Layout layout(Schema columns, Function<OutputStream, RowWriter> writer) {
        return new Layout(new Fitter(rules.mapping(), columns, target.toString()), writer);
    }

    /** One pass over the sources. The file is begun with the first of them that has columns. */
    private final class Writing implements AutoCloseable {
        private final List<Resource> sources;
        private final Supplier<OutputStream> out;
        private @Nullable Layout layout;
        private @Nullable RowWriter writer;
        /** While this is set, a failure is the file's and not a source's. */
        private boolean opening;

        Writing(List<Resource> sources, @Nullable Layout layout, Supplier<OutputStream> out) {
            this.sources = sources;
            this.layout = layout;
            this.out = out;
        }

        void add(Resource source) {
            try (Rejects rejects = new Rejects(source, rules.maxRejected(), scratch);
                    RowReader rows = rejects.open(opener, ReadOptions.DEFAULT)) {
                long count = rows.schema().size() == 0 ? 0 : copy(source, rows, rejects);
                report.rejected(source, rejects);
                report.loaded(source, count);
            } catch (DataException failure) {
                if (opening) {
                    throw failure;
                }
                report.blame(source, failure);
                close();
            }
        }

        boolean finish() {
            if (writer == null) {
                return false;
            }
            writer.finish();
            return true;
        }

        @Override
        public void close() {
            if (writer != null) {
                writer.close();
                writer = null;
            }
        }

        private long copy(Resource source, RowReader rows, Rejects rejects) {
            Layout file = layoutFor(source, rows.schema());
            Fit fit = file.fitter().fit(rows.schema(), source.name());
            RowWriter sink = writerOf(file);
            UnaryOperator<RowBatch> sieve = rules.maxRejected() == 0
                    ? UnaryOperator.identity()
                    : new Sieve(rows.schema(), fit, file.fitter().target(), rejects);
            long count = 0;
            for (RowBatch batch = rows.next(); batch != null; batch = rows.next()) {
                RowBatch good = sieve.apply(batch);
                if (good.size() > 0) {
                    sink.append(fit.spread(good));
                    count += good.size();
                }
            }
            return count;
        }

        private Layout layoutFor(Resource source, Schema header) {
            if (layout == null) {
                Schema columns = rules.columnsFor(header, source.name());
                if (!rules.declaresColumns() && sources.size() > 1) {
                    report.founded(source, sources);
                    // The file keeps no types, so those of the first source must not bind the others.
                    columns = columns.withColumns(columns.names().stream()
                            .map(name -> new Column(name, ColumnType.UNTYPED))
                            .toList());
                }
                layout = whole(columns);
            }
            return layout;
        }

        private RowWriter writerOf(Layout file) {
            if (writer == null) {
                opening = true;
                writer = file.writer().apply(report.hasCulprits() ? OutputStream.nullOutputStream() : out.get());
                opening = false;
            }
            return writer;
        }
    }
}
