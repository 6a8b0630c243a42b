package dev.sluice.connections.system.jdbc.dialect;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * For a database that keeps no account of what a view reads, and can roll a drop back. The views that depended on the
 * relations are those that worked before, and no longer do.
 */
public abstract class ProbingClearance extends Clearance {
    protected ProbingClearance(Session session, Dialect dialect) {
        super(session, dialect);
    }

    /** Whether this is how a view fails that has lost a table. */
    protected abstract boolean isBrokenView(SQLException failure);

    @Override
    public void drop(List<Relation> relations, boolean cascade) throws SQLException {
        List<Relation> dependents = workingViews();
        for (Relation relation : relations) {
            dropOne(relation);
        }
        dependents.removeAll(relations);
        dependents.removeAll(workingViews());
        if (!cascade && !dependents.isEmpty()) {
            throw stillNeeded(
                    session,
                    relations.stream().map(Relation::path).collect(joining(", ")),
                    dependents.stream().map(Relation::path).toList());
        }
        for (Relation view : dependents) {
            dropOne(view);
        }
    }

    private void dropOne(Relation relation) throws SQLException {
        session.execute("drop " + relation.kind().keyword() + " " + dialect.quote(relation.name()));
    }

    private List<Relation> workingViews() throws SQLException {
        List<Relation> working = new ArrayList<>();
        for (Relation relation : dialect.catalog().relations(session, Optional.empty())) {
            if (relation.isView() && findsItsTables(relation)) {
                working.add(relation);
            }
        }
        return working;
    }

    private boolean findsItsTables(Relation view) throws SQLException {
        try {
            session.prepare("select * from " + dialect.quote(view.name())).close();
            return true;
        } catch (SQLException e) {
            if (!isBrokenView(e)) {
                throw e;
            }
            return false;
        }
    }
}
