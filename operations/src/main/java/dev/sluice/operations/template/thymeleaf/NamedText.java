package dev.sluice.operations.template.thymeleaf;

import java.io.Reader;
import java.io.StringReader;
import org.thymeleaf.templateresource.ITemplateResource;

/** A template's text. Thymeleaf's own holder of a string would put all of it in a message, in place of a name. */
record NamedText(String name, String text) implements ITemplateResource {
    @Override
    public String getDescription() {
        return name;
    }

    @Override
    public String getBaseName() {
        return name;
    }

    @Override
    public boolean exists() {
        return true;
    }

    @Override
    public Reader reader() {
        return new StringReader(text);
    }

    /** Only decoupled template logic asks for this, and that is off. */
    @Override
    public ITemplateResource relative(String location) {
        throw new UnsupportedOperationException();
    }
}
