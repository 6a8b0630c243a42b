package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.encoding.MeteredReader;
import dev.sluice.connections.format.encoding.TextInput;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML document of a workbook, read element by element. Names are without their namespace. */
final class Part implements AutoCloseable {
    private final Format.Source source;
    private final String path;
    private final MeteredReader text;
    private final XMLStreamReader xml;
    private int depth;

    Part(Format.Source source, String path) {
        this.source = source;
        this.path = path;
        this.text = new MeteredReader(TextInput.open(source), source.limits().recordSize());
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // With no DTD, these would only count the likes of &amp;, of which a large sheet has any number.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        try {
            this.xml = factory.createXMLStreamReader(text);
        } catch (XMLStreamException malformed) {
            close();
            throw explain(malformed);
        }
    }

    /** Moves to the next element at any depth. False at the end of the document. */
    boolean next() {
        return nextWithin(-1);
    }

    /** Moves to the next element within the one that was opened at this depth. False at that one's end. */
    boolean nextWithin(int outer) {
        while (depth >= outer && xml.getEventType() != XMLStreamConstants.END_DOCUMENT) {
            if (step() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    int depth() {
        return depth;
    }

    String name() {
        return xml.getLocalName();
    }

    /** Empty text when the element lacks it. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** A number that cannot be negative, or {@code absent}. */
    int index(String written, int absent) {
        try {
            int index = written.isEmpty() ? absent : Integer.parseInt(written.strip());
            if (index >= 0 || written.isEmpty()) {
                return index;
            }
        } catch (NumberFormatException notANumber) {
            throw damaged();
        }
        throw damaged();
    }

    /** Takes the element's text, and moves to its end. */
    String text() {
        StringBuilder gathered = new StringBuilder();
        gather(gathered);
        return gathered.toString();
    }

    /** Takes the text of a string in any number of runs, without the readings that Japanese Excel adds. */
    String richText() {
        StringBuilder gathered = new StringBuilder();
        for (int outer = depth; nextWithin(outer); ) {
            if (name().equals("t")) {
                gather(gathered);
            } else if (name().equals("rPh")) {
                text();
            }
        }
        return Escapes.decode(gathered.toString());
    }

    DataException damaged() {
        return Container.damaged(source, path + " in it is malformed");
    }

    @Override
    public void close() {
        ScratchFile.discard(text);
    }

    private void gather(StringBuilder gathered) {
        for (int outer = depth; depth >= outer; ) {
            int event = step();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                gathered.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                if (gathered.length() > source.limits().recordSize()) {
                    throw tooLarge();
                }
            }
        }
    }

    private int step() {
        try {
            int event = xml.next();
            text.setBack();
            if (event == XMLStreamConstants.START_ELEMENT
                    && ++depth > source.limits().depth()) {
                throw new DataException(source.name() + ": "
                        + source.limits().tooDeep(Place.line(path, 1)).reason());
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            }
            return event;
        } catch (XMLStreamException malformed) {
            throw explain(malformed);
        }
    }

    private DataException explain(XMLStreamException failure) {
        return failure.getNestedException() instanceof MeteredReader.Overrun ? tooLarge() : damaged();
    }

    private DataException tooLarge() {
        return new DataException(source.name() + ": "
                + source.limits().tooLarge(Place.line(path, 1)).reason());
    }
}
