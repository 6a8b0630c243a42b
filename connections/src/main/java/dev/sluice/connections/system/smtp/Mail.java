package dev.sluice.connections.system.smtp;

import dev.sluice.connections.format.ByteSource;
import dev.sluice.connections.format.MediaType;
import java.util.List;

/** One mail. It has a text, an HTML body, both as alternatives, or neither: an absent one is empty. */
public record Mail(
        Mailbox from,
        List<Mailbox> to,
        List<Mailbox> cc,
        List<Mailbox> bcc,
        String subject,
        String text,
        String html,
        List<Attachment> attachments) {
    /** A file that goes with a mail. Its bytes are read as they are sent. */
    public record Attachment(String name, MediaType mediaType, ByteSource bytes) {}
}
