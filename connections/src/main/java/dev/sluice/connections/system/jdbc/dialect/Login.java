package dev.sluice.connections.system.jdbc.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.InvalidException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/**
 * What the configuration says about reaching a database.
 *
 * @param connection its name, for messages
 * @param properties for the driver, with {@code user} and {@code password}
 * @param base where relative paths start
 */
public record Login(String connection, String url, Map<String, String> properties, Path base) {
    /** The URL without its {@code ?} and what follows. */
    public String location() {
        int query = url.indexOf('?');
        return query < 0 ? url : url.substring(0, query);
    }

    /** The properties, and over them the parameters that follow the URL's {@code ?}. */
    public Map<String, String> propertiesAndParameters() {
        Map<String, String> all = new HashMap<>(properties);
        int query = url.indexOf('?');
        if (query >= 0) {
            for (String parameter : url.substring(query + 1).split("&", -1)) {
                String[] parts = parameter.split("=", 2);
                all.put(parts[0], parts.length == 2 ? decode(parts[1]) : "");
            }
        }
        return all;
    }

    public InvalidException invalid(String reason) {
        return new InvalidException("The uri of connection " + connection + " " + reason);
    }

    /** The file at a path of the URL. */
    public Path file(String path) {
        try {
            return base.resolve(path).toAbsolutePath().normalize();
        } catch (InvalidPathException e) {
            throw invalid("does not name a file: " + e.getReason() + ".");
        }
    }

    /** A copy for a driver, which may change what it is given. */
    public static Properties forDriver(Map<String, String> values) {
        Properties copy = new Properties();
        values.forEach(copy::setProperty);
        return copy;
    }

    /** Makes the folders above a database's file. */
    public static void makeRoomFor(Path file) throws SQLException {
        Path folder = file.getParent();
        try {
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new SQLException("The folder " + folder + " cannot be created.", e);
        }
    }

    /** A record would show the password. */
    @Override
    public String toString() {
        return connection;
    }

    private String decode(String value) {
        try {
            return URLDecoder.decode(value, UTF_8);
        } catch (IllegalArgumentException e) {
            throw invalid("has a % that starts no escape. Write %25 for a percent sign.");
        }
    }
}
