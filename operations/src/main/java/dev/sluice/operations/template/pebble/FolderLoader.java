package dev.sluice.operations.template.pebble;

import dev.sluice.operations.template.engine.Source;
import io.pebbletemplates.pebble.error.LoaderException;
import io.pebbletemplates.pebble.loader.Loader;
import java.io.Reader;
import java.io.StringReader;
import java.util.Optional;

/** Gives Pebble the template itself, and the files that it may name. */
record FolderLoader(Source source) implements Loader<String> {
    @Override
    public Reader getReader(String name) {
        return new StringReader(find(name)
                .orElseThrow(() -> new LoaderException(null, source.includes().missing(name))));
    }

    @Override
    public boolean resourceExists(String name) {
        return find(name).isPresent();
    }

    /** A name that starts with a dot is beside the template that has it, and any other is below the base. */
    @Override
    public String resolveRelativePath(String name, String anchor) {
        boolean relative = name.startsWith("./") || name.startsWith("../");
        return relative ? anchor.substring(0, anchor.lastIndexOf('/') + 1) + name : name;
    }

    @Override
    public String createCacheKey(String name) {
        return name;
    }

    @Override
    public void setCharset(String charset) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void setPrefix(String prefix) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void setSuffix(String suffix) {
        throw new UnsupportedOperationException();
    }

    private Optional<String> find(String name) {
        return name.equals(source.name())
                ? Optional.of(source.text())
                : source.includes().find(name);
    }
}
