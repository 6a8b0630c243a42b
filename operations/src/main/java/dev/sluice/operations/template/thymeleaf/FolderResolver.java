package dev.sluice.operations.template.thymeleaf;

import dev.sluice.connections.format.MediaType;
import dev.sluice.operations.template.engine.Includes;
import dev.sluice.operations.template.engine.Source;
import java.util.Map;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.cache.AlwaysValidCacheEntryValidity;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.templateresolver.ITemplateResolver;
import org.thymeleaf.templateresolver.TemplateResolution;

/** Gives Thymeleaf the template itself, and the files that it may name, with or without their extension. */
record FolderResolver(Source source, TemplateMode mode) implements ITemplateResolver {
    @Override
    public String getName() {
        return "base-uri";
    }

    @Override
    public Integer getOrder() {
        return 0;
    }

    @Override
    public TemplateResolution resolveTemplate(
            IEngineConfiguration configuration, String owner, String name, Map<String, Object> attributes) {
        String text = source.text();
        if (!name.equals(source.name())) {
            text = included(name);
            Inspection.check(configuration, name, text, mode);
        }
        return new TemplateResolution(new NamedText(name, text), mode, AlwaysValidCacheEntryValidity.INSTANCE);
    }

    private String included(String name) {
        Includes includes = source.includes();
        String extension = source.mediaType().equals(MediaType.TEXT)
                ? "txt"
                : source.mediaType().extension().orElse("html");
        return includes.find(name + "." + extension)
                .or(() -> includes.find(name))
                .orElseThrow(() -> new TemplateProcessingException(includes.missing(name)));
    }
}
