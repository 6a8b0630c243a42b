package dev.sluice.operations.sql;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.UndecodableException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import dev.sluice.operations.analysis.SourceAddress;
import dev.sluice.operations.sql.text.QueryTemplate;
import dev.sluice.operations.tera.Tera;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Optional;
import java.util.Set;

/** A query that is kept in a file. It is read at each execution, so an edit needs no new deployment. */
record QueryFile(SourceAddress address, Set<SqlSyntax> syntax, Tera tera) {

    /** The query as it is now, if the file is on this machine and there already. */
    Optional<QueryTemplate> peek(Catalog catalog) {
        Resource file = catalog.resolve(address.uri());
        return file.content() instanceof OnDisk && file.exists() ? Optional.of(read(catalog)) : Optional.empty();
    }

    QueryTemplate read(Catalog catalog) {
        Resource file = catalog.resolve(address.uri());
        if (!file.isFile()) {
            throw new InvalidException(file + " is a table, and query-data-uri must name a file.");
        }
        StringWriter text = new StringWriter();
        try (TextInput input = TextInput.open(file.asSource())) {
            input.transferTo(text);
        } catch (UndecodableException | DataException unreadable) {
            String message = "The query " + file + " cannot be read. " + unreadable.getMessage();
            throw address.written()
                    ? new InvalidException(message, unreadable)
                    : new DataException(message, unreadable);
        } catch (IOException failure) {
            throw TextInput.unreadable(file.name(), failure);
        }
        return new QueryTemplate(file.name(), text.toString(), syntax, tera);
    }
}
