package dev.sluice.operations.sendmail;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.system.smtp.MailConnection;
import dev.sluice.connections.system.smtp.Mailbox;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.records.RecordVariables;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Sends mail. */
public final class SendmailOperation implements Operation {
    private static final String USUAL_CONNECTION = "smtp";
    private static final ValueType<List<TemplateString>> ADDRESSES = ValueTypes.listOf(ResourceTypes.TEMPLATE_STRING);

    private static final Argument<Optional<DataUri>> TARGET_URI = Argument.of(
                    "target-uri", ResourceTypes.DATA_URI, "The connection of the mail server.")
            .aliases("target-data-uri")
            .optional("`@smtp`");
    private static final Argument<List<TemplateString>> FROM = Argument.of(
                    "from",
                    ResourceTypes.TEMPLATE_STRING.map(List::of),
                    "The sender: `shop@example.org` or `Shop <shop@example.org>`.")
            .orElse(List.of(), "the connection's `from`");
    private static final Argument<List<TemplateString>> TO = Argument.of(
                    "to", ADDRESSES, "The recipients, as a list or with commas between them.")
            .orElse(List.of(), "");
    private static final Argument<List<TemplateString>> CC =
            Argument.of("cc", ADDRESSES, "Those who get a copy.").orElse(List.of(), "");
    private static final Argument<List<TemplateString>> BCC = Argument.of(
                    "bcc", ADDRESSES, "Those who get a copy, and are named in no header.")
            .orElse(List.of(), "");
    private static final Argument<List<TemplateString>> SUBJECT = Argument.of(
                    "subject",
                    ResourceTypes.TEMPLATE_STRING.map(List::of),
                    "The subject. Write `$$` for a dollar sign.")
            .orElse(List.of(), "");
    private static final Argument<String> TXT =
            Argument.of("txt", ValueTypes.TEXT, "The body as plain text.").orElse("", "");
    private static final Argument<String> HTML =
            Argument.of("html", ValueTypes.TEXT, "The body as HTML.").orElse("", "");
    private static final Argument<Optional<Granularity>> GRANULARITY = Argument.of(
                    "granularity",
                    ValueTypes.choice(Granularity.class),
                    "`resource` attaches the inputs, but for HTML and text ones, which are the body. `record` sends a mail for"
                            + " each record, whose columns of the names above take the place of these arguments.")
            .aliases("step-granularity")
            .optional("`record` with a `${record_…}` variable, else `resource`");
    private static final Argument<Optional<ProcessingType>> PROCESSING_TYPE = Argument.of(
                    "processing-type",
                    ValueTypes.choice(ProcessingType.class),
                    "By resource, `batch` sends one mail with all inputs, and `stream` one for each.")
            .optional("`stream` by record or with a variable of the input, else `batch`");

    private static final Map<Field, Argument<List<TemplateString>>> HEADERS =
            new EnumMap<>(Map.of(Field.FROM, FROM, Field.TO, TO, Field.CC, CC, Field.BCC, BCC, Field.SUBJECT, SUBJECT));

    @Override
    public String name() {
        return "sendmail";
    }

    @Override
    public String help() {
        return """
                Sends its inputs by [mail](../mail.md), or a mail for each of their records. A mail goes at least once: a \
                crash can repeat it. Gives the data result `count`, the number of mails.""";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                TARGET_URI,
                FROM,
                TO,
                CC,
                BCC,
                SUBJECT,
                TXT,
                HTML,
                GRANULARITY,
                PROCESSING_TYPE,
                CommonArguments.INPUTS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        MailConnection server = serverOf(arguments, context);
        Map<Field, List<TemplateString>> headers = new EnumMap<>(Field.class);
        HEADERS.forEach((field, argument) -> headers.put(field, arguments.get(argument)));
        Form form = new Form(
                headers,
                arguments.get(TXT),
                arguments.get(HTML),
                server.sender().orElse(""));

        Granularity usual =
                form.variables().anyMatch(RecordVariables::isExplicit) ? Granularity.RECORD : Granularity.RESOURCE;
        boolean byRecord = arguments.get(GRANULARITY).orElse(usual) == Granularity.RECORD;
        boolean namesInput = form.variables().anyMatch(SendmailOperation::isOfTheInput);
        ProcessingType type = arguments
                .get(PROCESSING_TYPE)
                .orElse(byRecord || namesInput ? ProcessingType.STREAM : ProcessingType.BATCH);

        HEADERS.forEach((field, argument) -> check(field, argument, byRecord, arguments, context));
        if (byRecord) {
            return new RecordMailing(server.name(), form).as(type);
        }
        if (namesInput && type == ProcessingType.BATCH) {
            arguments.reject(
                    PROCESSING_TYPE,
                    "One mail for all inputs cannot use the variables of one. Write stream, or take those variables out.");
        }
        if (Stream.of(TO, CC, BCC).allMatch(argument -> arguments.get(argument).isEmpty())) {
            arguments.reject(
                    TO,
                    "The mail has no recipient. Give it to, cc or bcc, or write granularity: record to take them from columns.");
        }
        if (arguments.get(FROM).isEmpty() && server.sender().isEmpty()) {
            arguments.reject(
                    FROM,
                    "The mail has no sender. Give from to this step, or to the connection " + server.name() + ".");
        }
        return new ResourceMailing(server.name(), form).as(type);
    }

    private static MailConnection serverOf(Arguments arguments, BuildContext context) {
        DataUri target = arguments.get(TARGET_URI).orElse(new DataUri("", USUAL_CONNECTION));
        if (target.path().isEmpty() && context.connection(target.connection()) instanceof MailConnection server) {
            return server;
        }
        throw new InvalidException(
                target
                        + " is not a mail server. As target-uri, write @ and the name of a connection whose uri starts with smtp: or smtps:.");
    }

    private static boolean isOfTheInput(String variable) {
        return Stream.of("pipeline", "pipe")
                .allMatch(prefix -> Variables.withoutPrefix(variable, prefix).isEmpty());
    }

    private static void check(
            Field field,
            Argument<List<TemplateString>> argument,
            boolean byRecord,
            Arguments arguments,
            BuildContext context) {
        for (TemplateString template : arguments.get(argument)) {
            context.checkVariables(
                    template, arguments.positionOf(argument), name -> byRecord && RecordVariables.mayGive(name));
            if (field != Field.SUBJECT && template.isFixed()) {
                try {
                    Mailbox.parse(template.render(Variables.NONE));
                } catch (DataException malformed) {
                    arguments.reject(argument, malformed.getMessage());
                }
            }
        }
    }
}
