package dev.sluice.operations.template.mail;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The declarations that reach one element. */
final class Cascade {
    private static final long OWN = Long.MAX_VALUE;
    private static final Comparator<Claim> WEAKEST_FIRST = Comparator.comparing(
                    (Claim claim) -> claim.declaration().important())
            .thenComparingLong(Claim::specificity);

    private final List<Claim> claims = new ArrayList<>();

    private record Claim(Declaration declaration, long specificity) {}

    /** Call it in the order of the sheets and their rules, which settles ties. */
    void add(List<Declaration> declarations, long specificity) {
        declarations.forEach(declaration -> claims.add(new Claim(declaration, specificity)));
    }

    /**
     * The winners, the strongest last, so that shorthands and longhands meet as they did in the sheets. That order does
     * the work of a sheet's {@code !important}, which Outlook would not read inline.
     */
    String style(String ownStyle) {
        add(Declaration.allIn(ownStyle), OWN);
        claims.sort(WEAKEST_FIRST);
        List<Declaration> winners = new ArrayList<>();
        for (Claim claim : claims) {
            winners.removeIf(claim.declaration()::covers);
            winners.add(
                    claim.specificity() == OWN
                            ? claim.declaration()
                            : claim.declaration().ordinary());
        }
        return winners.stream().map(Declaration::toString).collect(joining("; "));
    }
}
