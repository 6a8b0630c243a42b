package dev.sluice.connections.system.smtp;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.net.IDN;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * A sender or a recipient.
 *
 * @param address in ASCII
 * @param name empty for none
 */
public record Mailbox(String address, String name) {
    private static final Pattern PRINTABLE_ASCII = Pattern.compile("[ -~]+");

    /**
     * Reads {@code ada@example.org, "Bo, Jr." <bo@example.org>}. Blank text is none.
     *
     * @throws DataException for anything else, such as a line break
     */
    public static List<Mailbox> parse(String text) {
        if (text.strip().chars().anyMatch(each -> each != '\t' && Character.isISOControl(each))) {
            throw refusal(text, "it has a line break or a control character in it");
        }
        try {
            List<Mailbox> mailboxes = new ArrayList<>();
            for (InternetAddress each : InternetAddress.parse(text.strip(), true)) {
                mailboxes.add(of(each, text));
            }
            return mailboxes;
        } catch (AddressException | IllegalArgumentException malformed) {
            throw refusal(text, String.valueOf(malformed.getMessage()).toLowerCase(Locale.ROOT));
        }
    }

    private static Mailbox of(InternetAddress parsed, String text) throws AddressException {
        if (parsed.isGroup()) {
            throw refusal(text, "it is a group");
        }
        parsed.validate();
        int domain = parsed.getAddress().lastIndexOf('@') + 1;
        String address = parsed.getAddress().substring(0, domain)
                + IDN.toASCII(parsed.getAddress().substring(domain));
        if (!PRINTABLE_ASCII.matcher(address).matches()) {
            throw refusal(text, "only ASCII may stand before the @");
        }
        return new Mailbox(address, Objects.requireNonNullElse(parsed.getPersonal(), ""));
    }

    private static DataException refusal(String text, String reason) {
        return new DataException(Values.quoted(text) + " is not a mail address: " + reason
                + ". Write name@example.org or Name <name@example.org>, with commas between several.");
    }
}
