package dev.sluice.connections.system.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.format.MediaType;
import jakarta.activation.DataHandler;
import jakarta.activation.DataSource;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Part;
import jakarta.mail.Session;
import jakarta.mail.internet.ContentDisposition;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePart;
import jakarta.mail.internet.ParameterList;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UnsupportedEncodingException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a mail as MIME, in UTF-8. */
final class Mime {
    private static final String CHARSET = UTF_8.name();
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

    private Mime() {}

    /** It has no header for {@code bcc}. */
    static MimeMessage of(Mail mail, Instant time, Session session) throws MessagingException {
        String domain = mail.from().address().substring(mail.from().address().lastIndexOf('@'));
        MimeMessage message = new MimeMessage(session) {
            // The library's own would look up, and give away, the name of this machine.
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", "<" + UUID.randomUUID() + domain + ">");
            }
        };
        message.setHeader(
                "Date",
                DateTimeFormatter.RFC_1123_DATE_TIME
                        .format(time.atOffset(ZoneOffset.UTC))
                        .replace("GMT", "+0000"));
        message.setFrom(address(mail.from()));
        message.setRecipients(Message.RecipientType.TO, addresses(mail.to().stream()));
        message.setRecipients(Message.RecipientType.CC, addresses(mail.cc().stream()));
        message.setSubject(oneLine(mail.subject()), CHARSET);
        if (mail.attachments().isEmpty()) {
            setBody(message, mail);
        } else {
            message.setContent(withAttachments(mail));
        }
        message.saveChanges();
        return message;
    }

    /** All who get the mail, each once. */
    static InternetAddress[] recipients(Mail mail) {
        return addresses(Stream.of(mail.to(), mail.cc(), mail.bcc())
                .flatMap(List::stream)
                .map(mailbox -> new Mailbox(mailbox.address(), ""))
                .distinct());
    }

    private static MimeMultipart withAttachments(Mail mail) throws MessagingException {
        MimeBodyPart body = new MimeBodyPart();
        setBody(body, mail);
        MimeMultipart parts = new MimeMultipart(body);
        for (Mail.Attachment attachment : mail.attachments()) {
            ParameterList name = new ParameterList();
            name.set("filename", oneLine(attachment.name()), CHARSET);
            MimeBodyPart part = new MimeBodyPart();
            part.setDataHandler(new DataHandler(new Source(attachment)));
            part.setHeader("Content-Disposition", new ContentDisposition(Part.ATTACHMENT, name).toString());
            part.setHeader("Content-Type", attachment.mediaType().toString());
            // It keeps every byte, and saves the library a pass over them to choose an encoding.
            part.setHeader("Content-Transfer-Encoding", "base64");
            parts.addBodyPart(part);
        }
        return parts;
    }

    private static void setBody(MimePart part, Mail mail) throws MessagingException {
        if (mail.html().isEmpty()) {
            part.setText(mail.text(), CHARSET);
        } else if (mail.text().isEmpty()) {
            part.setText(mail.html(), CHARSET, "html");
        } else {
            MimeBodyPart text = new MimeBodyPart();
            text.setText(mail.text(), CHARSET);
            MimeBodyPart html = new MimeBodyPart();
            html.setText(mail.html(), CHARSET, "html");
            part.setContent(new MimeMultipart("alternative", text, html));
        }
    }

    private static InternetAddress[] addresses(Stream<Mailbox> mailboxes) {
        return mailboxes.map(Mime::address).toArray(InternetAddress[]::new);
    }

    private static InternetAddress address(Mailbox mailbox) {
        try {
            return new InternetAddress(
                    mailbox.address(), mailbox.name().isEmpty() ? null : oneLine(mailbox.name()), CHARSET);
        } catch (UnsupportedEncodingException impossible) {
            throw new IllegalStateException("Every Java runtime has UTF-8", impossible);
        }
    }

    private static String oneLine(String value) {
        return BREAKS.matcher(value).replaceAll(" ").strip();
    }

    private record Source(Mail.Attachment attachment) implements DataSource {
        @Override
        public InputStream getInputStream() {
            return attachment.bytes().open();
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            throw new IOException("An attachment is only read");
        }

        @Override
        public String getContentType() {
            return MediaType.BYTES.toString();
        }

        @Override
        public String getName() {
            return attachment.name();
        }
    }
}
