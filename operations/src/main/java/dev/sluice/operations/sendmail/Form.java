package dev.sluice.operations.sendmail;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.system.smtp.Mail;
import dev.sluice.connections.system.smtp.Mailbox;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.Variables;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the arguments say of each mail.
 *
 * @param usualSender the connection's, or empty
 */
record Form(Map<Field, List<TemplateString>> headers, String txt, String html, String usualSender) {
    Stream<String> variables() {
        return headers.values().stream().flatMap(List::stream).flatMap(template -> template.variables().stream());
    }

    /** Empty text for a field of which nothing is said. */
    String fill(Field field, Variables variables) {
        return switch (field) {
            case TXT -> txt;
            case HTML -> html;
            case FROM -> {
                String sender = header(field, variables);
                yield sender.isEmpty() ? usualSender : sender;
            }
            case TO, CC, BCC, SUBJECT -> header(field, variables);
        };
    }

    /** Throws a {@link DataException} unless the fields make a mail that can be sent. */
    static Mail mailOf(Function<Field, String> fields, List<Mail.Attachment> attachments) {
        List<Mailbox> from = mailboxes(Field.FROM, fields);
        List<Mailbox> to = mailboxes(Field.TO, fields);
        List<Mailbox> cc = mailboxes(Field.CC, fields);
        List<Mailbox> bcc = mailboxes(Field.BCC, fields);
        if (from.size() != 1) {
            throw new DataException(
                    "The mail needs one sender, and has " + from.size() + ". Give it one address as from.");
        }
        if (to.isEmpty() && cc.isEmpty() && bcc.isEmpty()) {
            throw new DataException("The mail has no recipient. Give it an address as to, cc or bcc.");
        }
        return new Mail(
                from.get(0),
                to,
                cc,
                bcc,
                fields.apply(Field.SUBJECT),
                fields.apply(Field.TXT),
                fields.apply(Field.HTML),
                attachments);
    }

    private static List<Mailbox> mailboxes(Field field, Function<Field, String> fields) {
        String text = fields.apply(field);
        try {
            return Mailbox.parse(text);
        } catch (DataException malformed) {
            throw new DataException("In " + Spelling.of(field) + ", " + malformed.getMessage(), malformed);
        }
    }

    private String header(Field field, Variables variables) {
        return headers.getOrDefault(field, List.of()).stream()
                .map(template -> template.render(variables))
                .filter(text -> !text.isBlank())
                .collect(joining(", "));
    }
}
