package dev.sluice.connections.format;

import dev.sluice.connections.config.ArgumentSpec;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;

/** The installed formats, and the limits that they read within. */
public final class Formats {
    private static final String GZIP_ENDING = ".gz";

    private final List<Format> formats;
    private final Limits limits;
    private final ArgumentSpec attributes;

    private Formats(List<Format> formats, Limits limits) {
        this.formats = formats;
        this.limits = limits;
        this.attributes = formats.stream().map(Format::attributes).reduce(ArgumentSpec.of(), ArgumentSpec::and);
    }

    public static Formats load(ClassLoader plugins, Limits limits) {
        return new Formats(
                ServiceLoader.load(Format.class, plugins).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList(),
                limits);
    }

    public List<Format> all() {
        return formats;
    }

    public Limits limits() {
        return limits;
    }

    /** The attributes of all of them. */
    public ArgumentSpec attributes() {
        return attributes;
    }

    public Optional<Format> find(MediaType mediaType) {
        return formats.stream()
                .filter(format -> format.mediaType().equals(mediaType))
                .findFirst();
    }

    /** What the name of a file of this type ends in, without the dot. */
    public String extensionOf(MediaType mediaType) {
        return find(mediaType)
                .map(format -> format.extensions().get(0))
                .or(mediaType::extension)
                .orElse("bin");
    }

    public static boolean isGzipName(String fileName) {
        return fileName.toLowerCase(Locale.ROOT).endsWith(GZIP_ENDING);
    }

    /** By the name's last extension, in any case, or by the one before {@code .gz} if that is known. */
    public MediaType mediaTypeOf(String fileName) {
        if (!isGzipName(fileName)) {
            return byLastExtension(fileName);
        }
        MediaType inner = byLastExtension(fileName.substring(0, fileName.length() - GZIP_ENDING.length()));
        return inner.isOpaque() ? MediaType.GZIP : inner;
    }

    private MediaType byLastExtension(String fileName) {
        int dot = fileName.lastIndexOf('.');
        String extension = dot < 0 ? "" : fileName.substring(dot + 1).toLowerCase(Locale.ROOT);
        for (Format format : formats) {
            if (format.extensions().contains(extension)) {
                return format.mediaType();
            }
        }
        return MediaType.ofExtension(extension).orElse(MediaType.BYTES);
    }
}
