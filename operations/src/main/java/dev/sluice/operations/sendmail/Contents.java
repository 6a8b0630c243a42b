package dev.sluice.operations.sendmail;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.UndecodableException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.system.smtp.Mail;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.PlainCopy;
import dev.sluice.operations.transfer.file.DocumentFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The bodies and attachments that resources give to one mail. */
final class Contents {
    private static final MediaType HTML = MediaType.parse("html");

    private final StepContext context;
    private final StringBuilder text;
    private final StringBuilder html;
    private final List<Mail.Attachment> attachments = new ArrayList<>();

    /** The bodies start with these. */
    Contents(String text, String html, StepContext context) {
        this.context = context;
        this.text = new StringBuilder(text);
        this.html = new StringBuilder(html);
    }

    String text() {
        return text.toString();
    }

    String html() {
        return html.toString();
    }

    List<Mail.Attachment> attachments() {
        return List.copyOf(attachments);
    }

    /** A body is held in memory, so a text that would make it larger than a record may be is attached. */
    void add(Resource input) {
        Resource file = input.isFile() ? input : asFile(input);
        MediaType type = file.isGzipped() ? MediaType.GZIP : file.mediaType();
        long size = ((ByteContent) file.content()).size();
        boolean fits = size + text.length() + html.length()
                <= context.catalog().formats().limits().recordSize();
        if (fits && (type.equals(HTML) || type.equals(MediaType.TEXT))) {
            append(file, type.equals(HTML) ? html : text);
        } else {
            attachments.add(new Mail.Attachment(file.name(), type, file::openBytes));
        }
    }

    private static void append(Resource file, StringBuilder body) {
        StringWriter content = new StringWriter();
        try (TextInput in = TextInput.open(file.asSource())) {
            in.transferTo(content);
        } catch (UndecodableException fault) {
            throw new DataException(file.name() + ": " + fault.getMessage(), fault);
        } catch (IOException failure) {
            throw TextInput.unreadable(file.name(), failure);
        }
        body.append(body.isEmpty() ? "" : "\n").append(content);
    }

    /** Documents become a file of their type, and other rows CSV. A bad row so fails before the mail has begun. */
    private Resource asFile(Resource rows) {
        Catalog catalog = context.catalog();
        Optional<MediaType> documentType = rows.documentType();
        MediaType type = documentType.orElse(MediaType.CSV);
        Path path = context.scratch().newFolder().resolve("attachment");
        Resource file = catalog.resource(LocalFolder.file(path))
                .withName(rows.logicalName().replace('/', '_') + "."
                        + catalog.formats().extensionOf(type))
                .withMediaType(type);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
            if (documentType.isPresent()) {
                DocumentFile.write(file, out, writer -> DocumentFile.copy(rows, writer));
            } else {
                PlainCopy.intoFile(rows, file, out);
            }
        } catch (IOException failure) {
            throw Faults.writing("A copy of " + rows, failure);
        }
        return file;
    }
}
