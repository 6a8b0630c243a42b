package dev.sluice.runner.journal.sql;

import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.cursor.Cursor;
import dev.sluice.operations.spi.supply.CursorPosition;
import dev.sluice.runner.journal.Cursors;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** The table {@code cursor}. */
record SqlCursors(Database database) implements Cursors {

    @Override
    public Optional<CursorPosition> newest(String pipeline, DataUri source) {
        String query = """
                select state, shown, delivery from cursor where pipeline = ? and uri = ?
                union all
                select cursor_state, cursor_shown, number from delivery where number =
                    (select max(number) from delivery where lane = ? and uri = ? and ticket is not null)
                order by 3 desc limit 1""";
        return database.read(sql -> sql.list(query, SqlCursors::position, pipeline, source, pipeline, source)).stream()
                .findFirst();
    }

    @Override
    public List<Cursor> settled(String pipeline) {
        return database.read(sql -> sql.list(
                "select * from cursor where pipeline = ? order by uri",
                row -> new Cursor(Columns.uri(row, "uri"), position(row), Columns.time(row, "moved_at")),
                pipeline));
    }

    @Override
    public void reset(String pipeline) {
        database.write(sql -> {
            sql.update("delete from cursor where pipeline = ?", pipeline);
            sql.update("delete from delivery where lane = ? and ticket is not null", pipeline);
        });
    }

    private static CursorPosition position(ResultSet row) throws SQLException {
        return new CursorPosition(row.getString("state"), row.getString("shown"));
    }
}
