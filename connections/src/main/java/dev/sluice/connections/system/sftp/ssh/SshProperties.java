package dev.sluice.connections.system.sftp.ssh;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.InvalidException;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.sshd.common.Property;
import org.apache.sshd.common.PropertyResolver;
import org.apache.sshd.common.PropertyResolverUtils;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.sftp.SftpModuleProperties;

/** Checks a connection's natives. The library would pass over a name that it does not know, and meet a bad value late. */
public final class SshProperties {
    private SshProperties() {}

    public static void check(Map<String, String> natives) {
        Map<String, Property<?>> known = declared();
        PropertyResolver given = PropertyResolverUtils.toPropertyResolver(natives);
        natives.forEach((name, value) -> {
            Property<?> property = known.get(name);
            if (property == null) {
                throw new InvalidException(Spelling.unknown("SSHD property", name, List.copyOf(known.keySet())));
            }
            try {
                property.get(given);
            } catch (IllegalArgumentException unfit) {
                throw new InvalidException(
                        "The SSHD property " + name + " cannot be \"" + value
                                + "\". Write sizes and times as plain numbers.",
                        unfit);
            }
        });
    }

    /** The library has no list of them but its constants. */
    private static Map<String, Property<?>> declared() {
        Map<String, Property<?>> byName = new TreeMap<>();
        for (Class<?> module : List.of(CoreModuleProperties.class, SftpModuleProperties.class)) {
            for (Field constant : module.getFields()) {
                try {
                    if (constant.get(null) instanceof Property<?> property) {
                        byName.put(property.getName(), property);
                    }
                } catch (IllegalAccessException impossible) {
                    throw new IllegalStateException(impossible);
                }
            }
        }
        return byName;
    }
}
