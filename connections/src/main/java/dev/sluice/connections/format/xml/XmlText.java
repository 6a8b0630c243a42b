package dev.sluice.connections.format.xml;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.UndecodableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes a document by its byte-order mark, else by {@code character-set}, else by the encoding that it declares. */
final class XmlText {
    private static final Pattern DECLARATION = Pattern.compile("<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([^\"']*)[\"']");
    private static final int LONGEST_DECLARATION = 200;

    private XmlText() {}

    static String read(Format.Source source) {
        StringBuilder document = new StringBuilder();
        try (TextInput text = TextInput.open(asDeclared(source))) {
            char[] buffer = new char[8192];
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                if (document.length() + count > source.limits().recordSize()) {
                    throw source.limits().tooLarge(Place.line(source.name(), 1));
                }
                document.append(buffer, 0, count);
            }
            return document.toString();
        } catch (UndecodableException fault) {
            long line = 1 + document.chars().filter(c -> c == '\n').count();
            throw new BadRecordException(Place.line(source.name(), line), fault.getMessage());
        } catch (IOException failure) {
            throw TextInput.unreadable(source.name(), failure);
        }
    }

    static Format.Source asDeclared(Format.Source source) {
        Optional<Charset> charset =
                source.attributes().get(TextAttributes.CHARACTER_SET).or(() -> declared(source));
        return new Format.Source(
                source.name(),
                source.bytes(),
                source.attributes().with(TextAttributes.CHARACTER_SET, charset),
                source.limits());
    }

    private static Optional<Charset> declared(Format.Source source) {
        Matcher declaration;
        try (InputStream in = source.bytes().open()) {
            declaration =
                    DECLARATION.matcher(new String(in.readNBytes(LONGEST_DECLARATION), StandardCharsets.ISO_8859_1));
        } catch (IOException failure) {
            throw TextInput.unreadable(source.name(), failure);
        }
        // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
        if (!declaration.lookingAt()
                || declaration.group(1).toUpperCase(Locale.ROOT).startsWith("UTF-16")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Charset.forName(declaration.group(1)));
        } catch (IllegalArgumentException unknown) {
            throw new BadRecordException(
                    Place.line(source.name(), 1),
                    "The declared encoding, " + Values.quoted(declaration.group(1))
                            + ", is not known. Name the right one with character-set.");
        }
    }
}
