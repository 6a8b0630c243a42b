package dev.sluice.connections.format.xml;

import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Limits;
import java.io.IOException;
import java.io.StringReader;
import java.util.Locale;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Parses a document only to see that it is XML, and within the limits. Nothing outside it is ever read. */
final class WellFormedness extends DefaultHandler {
    private final Format.Source source;
    private @Nullable Locator locator;
    private int depth;

    private WellFormedness(Format.Source source) {
        this.source = source;
    }

    static void check(String document, Format.Source source) {
        WellFormedness handler = new WellFormedness(source);
        XMLReader parser = parser(source.limits());
        parser.setContentHandler(handler);
        parser.setErrorHandler(handler);
        try {
            parser.parse(new InputSource(new StringReader(document)));
        } catch (SAXException | IOException malformed) {
            long line = malformed instanceof SAXParseException placed ? Math.max(1, placed.getLineNumber()) : 1;
            throw new BadRecordException(
                    Place.line(source.name(), line), "This is not well-formed XML. " + malformed.getMessage());
        }
    }

    @Override
    public void setDocumentLocator(Locator newLocator) {
        locator = newLocator;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
        if (++depth > source.limits().depth()) {
            throw source.limits().tooDeep(Place.line(source.name(), locator == null ? 1 : locator.getLineNumber()));
        }
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        depth--;
    }

    private static XMLReader parser(Limits limits) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            XMLReader parser = factory.newSAXParser().getXMLReader();
            parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            parser.setProperty("jdk.xml.maxElementDepth", 0);
            parser.setProperty("jdk.xml.totalEntitySizeLimit", (int) Math.min(limits.recordSize(), Integer.MAX_VALUE));
            return parser;
        } catch (ParserConfigurationException | SAXException unsupported) {
            throw new IllegalStateException("The JDK's own parser has these settings", unsupported);
        }
    }
}
