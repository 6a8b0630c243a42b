package dev.sluice.operations.transfer.file;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.FileTransaction.Placement;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Job;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.load.Rules;
import dev.sluice.operations.transfer.mapping.Fitter;
import java.util.Optional;
import java.util.function.Predicate;

/** Writes one file of a transaction, choosing between bytes and rows, and between a new file and a longer one. */
final class FileLoad {
    private static final long ALWAYS_COUNTED_BYTES = 64 * 1024;

    private final Load load;
    private final Resource target;
    private final FileTransaction transaction;
    private final Rules rules;
    private final Oversight oversight;
    private final LoadReport report;
    private final Formats formats;
    private final RowFile rows;

    FileLoad(Load load, FileTransaction transaction, LoadReport report, Job job) {
        this.load = load;
        this.target = load.target();
        this.transaction = transaction;
        this.rules = job.rules();
        this.oversight = job.oversight();
        this.report = report;
        this.formats = job.context().catalog().formats();
        this.rows = new RowFile(
                target, rules, report, oversight, Optional.of(job.context().scratch()));
    }

    void write() {
        transaction.declareType(load.path(), target.mediaType());
        boolean written = target.exists() ? writeExisting() : create(Placement.NEW);
        if (written) {
            report.wrote(load);
        }
    }

    private boolean writeExisting() {
        return switch (load.ifExists()) {
            case FAIL -> throw IfExists.exists(target.toString());
            case PASS_OVER -> {
                report.passOver(load);
                yield false;
            }
            case REPLACE -> create(Placement.REPLACE);
            case TRUNCATE -> (rules.adds() && !isEmpty() && !goesAsText()) ? refill() : create(Placement.REPLACE);
            case FILL -> isEmpty() ? create(Placement.NEW) : fill();
            case ADD -> isEmpty() ? create(Placement.NEW) : append();
        };
    }

    private boolean create(Placement placement) {
        if (goesAsText()) {
            return writeText(placement);
        }
        Resource first = load.sources().get(0);
        if (first.content() instanceof ByteContent bytes && goesAsBytes(first)) {
            oversight.workingOn(first);
            if (isCounted(bytes)) {
                report.loaded(first, recordsOf(first));
            } else {
                report.leftUncounted();
            }
            if (Repacking.isNeeded(first, target, formats)) {
                try (Draft draft = new Draft(transaction, target, placement)) {
                    Repacking.copy(first, target, draft.get());
                }
            } else if (rules.dropsSources()) {
                transaction.adopt(bytes, load.path(), placement);
            } else {
                transaction.copy(bytes, load.path(), placement);
            }
            return true;
        }
        return writeRows(placement, draft -> rows.create(load.sources(), draft));
    }

    /** Other rows under the same header. */
    private boolean refill() {
        Optional<Schema> header = format().filter(format -> !format.isTyped())
                .map(format -> header())
                .filter(schema -> schema.size() > 0);
        return header.isEmpty()
                ? create(Placement.REPLACE)
                : writeRows(Placement.REPLACE, draft -> rows.overwrite(header.get(), load.sources(), draft));
    }

    /** A file with only a header is empty too. That line may be data, though, so it is never overwritten. */
    private boolean fill() {
        if (!isOnlyFittingHeader()) {
            throw IfExists.notEmpty(target.toString());
        }
        return append();
    }

    private boolean append() {
        if (goesAsText()) {
            return writeText(Placement.APPEND);
        }
        Schema header = header();
        if (header.size() == 0) {
            target.format().checkReplaceable(target.asSource());
            return writeRows(Placement.REPLACE, draft -> rows.create(load.sources(), draft));
        }
        Placement placement = target.format().rewritesToAppend() ? Placement.REPLACE : Placement.APPEND;
        try (Draft draft = new Draft(transaction, target, placement)) {
            return rows.append(header, load.sources(), draft);
        }
    }

    private Schema header() {
        return (target.format().keepsColumns() ? target : load.sources().get(0)).schema();
    }

    private boolean writeRows(Placement placement, Predicate<Draft> writing) {
        try (Draft draft = new Draft(transaction, target, placement)) {
            boolean written = writing.test(draft);
            if (!written && placement == Placement.REPLACE && !report.hasCulprits()) {
                // No rows take the place of the old ones.
                draft.get();
            }
            return written;
        }
    }

    private boolean writeText(Placement placement) {
        try (Draft draft = new Draft(transaction, target, placement)) {
            DocumentFile.write(target, draft.get(), text -> {
                for (Resource source : load.sources()) {
                    report.loaded(source, DocumentFile.copy(source, text));
                }
            });
        }
        return true;
    }

    /** Documents of the file's own type are its content, and not values in it. */
    private boolean goesAsText() {
        return load.sources().stream()
                .allMatch(source -> source.documentType().equals(Optional.of(target.mediaType())));
    }

    private boolean goesAsBytes(Resource source) {
        if (load.sources().size() > 1 || changesStructure(source)) {
            return false;
        }
        if (!source.mediaType().equals(target.mediaType())) {
            return source.mediaType().isOpaque() && !rules.adds();
        }
        // A text file that is to grow is begun from rows, so that it is whole and spelt in one way.
        return format().map(format -> rules.maxRejected() == 0
                        && (!rules.adds() || (format.isTyped() && !hasAttributes(source.definition()))))
                .orElse(true);
    }

    private boolean changesStructure(Resource source) {
        return !rules.mapping().keepsStructure()
                || rules.declaresColumns()
                || !source.definition().columns().isEmpty()
                || hasAttributes(rules.targetDefinition());
    }

    private boolean hasAttributes(DataDef definition) {
        return formats.attributes().arguments().stream().anyMatch(definition.attributes()::isGiven);
    }

    /** Counting takes a reading of its own. A file that is to grow needs one anyway, to be known for whole. */
    private boolean isCounted(ByteContent source) {
        return oversight.needsCounts() || rules.adds() || source.size() <= ALWAYS_COUNTED_BYTES;
    }

    /** A copy takes the bytes whatever they hold, so a file that cannot be read as rows is one of no records. */
    private long recordsOf(Resource source) {
        try {
            return formats.find(source.mediaType()).isPresent() ? source.count() : 0;
        } catch (DataException unreadable) {
            if (rules.adds() || unreadable instanceof ChangedException) {
                throw unreadable;
            }
            return 0;
        }
    }

    private boolean isOnlyFittingHeader() {
        if (format().map(Format::isTyped).orElse(true)) {
            return false;
        }
        Resource first = load.sources().get(0);
        try (RowReader existing = target.openRows()) {
            if (existing.next() != null) {
                return false;
            }
            new Fitter(rules.mapping(), existing.schema(), target.toString()).fit(first.schema(), first.name());
            return true;
        } catch (DataException somethingElse) {
            return false;
        }
    }

    private boolean isEmpty() {
        return target.content() instanceof ByteContent file && file.size() == 0;
    }

    private Optional<Format> format() {
        return formats.find(target.mediaType());
    }
}
