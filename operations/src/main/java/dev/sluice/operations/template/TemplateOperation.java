package dev.sluice.operations.template;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.records.RecordVariables;
import dev.sluice.operations.render.TemplateFiles;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Step;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Makes documents from records. */
public final class TemplateOperation implements Operation {
    @Override
    public String name() {
        return "template";
    }

    @Override
    public String help() {
        return "Makes documents from records: one for each record, one for each input, or one JSON tree that the records grow."
                + " Values are escaped for the template's media type. A failure leaves no file.";
    }

    @Override
    public ArgumentSpec arguments() {
        return TemplateArguments.SPEC;
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        Settings settings = Settings.of(arguments, context.isStrict());
        checkTarget(settings, arguments, context);
        for (Arguments variable : arguments.get(TemplateArguments.MODEL_VARIABLES)) {
            context.checkSource(
                    variable.get(TemplateArguments.DATA_URI), variable.positionOf(TemplateArguments.DATA_URI));
        }
        List<Arguments> written = arguments.get(TemplateArguments.INLINES);
        List<DataUri> selectors = arguments.get(TemplateArguments.SELECTORS);
        selectors.forEach(selector -> context.checkRun(selector, arguments.positionOf(TemplateArguments.SELECTORS)));
        Blueprints blueprints = new Blueprints(
                written.stream().map(TemplateOperation::inline).toList(), selectors, settings, context.tera());
        if (written.isEmpty() && selectors.isEmpty()) {
            arguments.reject(
                    TemplateArguments.SELECTORS,
                    "There is no template. Give \"template-selector\" or \"template-inline\".");
        } else if (settings.engine() != Engine.NATIVE
                && settings.processing().equals(Optional.of(Processing.CUMULATIVE))) {
            arguments.reject(
                    TemplateArguments.PROCESSING_TYPE,
                    "Only the native engine can be cumulative. With " + Spelling.of(settings.engine())
                            + ", write granularity: resource and loop over records.");
        } else if (settings.base()
                .filter(base -> !(context.connection(base.connection()) instanceof FileConnection))
                .isPresent()) {
            arguments.reject(TemplateArguments.BASE_URI, "base-uri must be a folder.");
        } else if (settings.base().stream().allMatch(base -> TemplateFiles.isAtHand(base, context.catalog()))) {
            checkTemplates(blueprints, arguments, context.catalog());
        }
        return new TemplateStep(settings, blueprints);
    }

    private static Blueprints.Inline inline(Arguments written) {
        return new Blueprints.Inline(
                written.get(TemplateArguments.LOGICAL_NAME),
                written.get(TemplateArguments.MEDIA_TYPE),
                written.get(TemplateArguments.CONTENT));
    }

    private static void checkTemplates(Blueprints blueprints, Arguments arguments, Catalog catalog) {
        Set<String> names = new HashSet<>();
        for (Arguments written : arguments.get(TemplateArguments.INLINES)) {
            Blueprints.Inline inline = inline(written);
            if (!names.add(inline.name())) {
                written.reject(
                        TemplateArguments.LOGICAL_NAME,
                        "An earlier template is also named \"" + inline.name()
                                + "\". Give each the logical-name of its input.");
            }
            reportTo(written, TemplateArguments.CONTENT, () -> blueprints.compiled(inline, catalog));
        }
        if (arguments.get(TemplateArguments.SELECTORS).stream()
                .allMatch(selector -> TemplateFiles.isAtHand(selector, catalog))) {
            Argument<?> where = TemplateArguments.SELECTORS;
            reportTo(
                    arguments,
                    where,
                    () -> blueprints
                            .files(catalog)
                            .forEach(file -> reportTo(arguments, where, () -> blueprints.compiled(file, catalog))));
        }
    }

    private static void reportTo(Arguments arguments, Argument<?> argument, Runnable check) {
        try {
            check.run();
        } catch (InvalidException mistake) {
            arguments.reject(argument, mistake.getMessage());
        }
    }

    private static void checkTarget(Settings settings, Arguments arguments, BuildContext context) {
        UriTemplate target = settings.destination().uri();
        Connection connection = context.connection(target.connection());
        if (!(connection instanceof FileConnection || connection instanceof TableConnection)) {
            arguments.reject(
                    TemplateArguments.TARGET_DATA_URI,
                    "The connection " + connection.name() + " holds neither files nor tables.");
        }
        boolean byRecord = settings.targetNamesRecord()
                || (settings.granularity() == Granularity.RECORD
                        && !settings.processing().equals(Optional.of(Processing.CUMULATIVE)));
        context.checkVariables(
                target.path(),
                arguments.positionOf(TemplateArguments.TARGET_DATA_URI),
                name -> Variables.withoutPrefix(name, Blueprint.PREFIX).isPresent()
                        ? isAttribute(name, Blueprint.PREFIX)
                        : byRecord && RecordVariables.mayGive(name));
        context.checkVariables(
                settings.column(),
                arguments.positionOf(TemplateArguments.TARGET_COLUMN_NAME),
                name -> isAttribute(name, Blueprint.PREFIX, "target", "tar"));
    }

    private static boolean isAttribute(String variable, String... prefixes) {
        Variables attributes = name -> Attribute.named(name).map(Attribute::key);
        return attributes.prefixed(prefixes).find(variable).isPresent();
    }
}
