package dev.sluice.runner.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.runner.console.view.Frame;
import java.util.Locale;
import java.util.Map;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;

/** The one class of the console that knows Thymeleaf, so that it is not loaded until a page is asked for. */
final class Templates {
    private final TemplateEngine engine = new TemplateEngine();

    Templates() {
        ClassLoaderTemplateResolver resolver = new ClassLoaderTemplateResolver(Templates.class.getClassLoader());
        resolver.setPrefix("dev/sluice/runner/console/templates/");
        resolver.setSuffix(".html");
        resolver.setCharacterEncoding(UTF_8.name());
        engine.setTemplateResolver(resolver);
    }

    String render(String template, Frame frame, Object page) {
        return engine.process(template, new Context(Locale.ROOT, Map.of("frame", frame, "page", page)));
    }
}
