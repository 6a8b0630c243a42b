package dev.sluice.connections.uri;

/** Orders names as people do: {@code f2} before {@code f10}. */
public final class NaturalOrder {

    private NaturalOrder() {}

    public static int compare(String one, String other) {
        throw new UnsupportedOperationException();
    }
}
