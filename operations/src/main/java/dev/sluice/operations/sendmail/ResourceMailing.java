package dev.sluice.operations.sendmail;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.smtp.Courier;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.StepContext;
import java.util.List;
import java.util.function.Function;

/** Sends one mail with all of its inputs. */
record ResourceMailing(String connection, Form form) implements Mailing {
    @Override
    public long send(List<Resource> inputs, Courier courier, StepContext context) {
        Variables variables = inputs.size() == 1 ? context.variables(inputs.get(0)) : context.variables();
        Contents contents = new Contents(form.txt(), form.html(), context);
        inputs.forEach(input -> Mailing.blaming(input, () -> contents.add(input)));
        Function<Field, String> fields = field -> switch (field) {
            case TXT -> contents.text();
            case HTML -> contents.html();
            default -> form.fill(field, variables);
        };
        courier.send(Form.mailOf(fields, contents.attachments()));
        return 1;
    }
}
