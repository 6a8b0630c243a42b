package dev.sluice.operations.template.plain;

import java.util.List;

/** A part of a JSON template, from which each record cuts a part of the tree. */
sealed interface Stencil {
    /** Whether it is the same for every record. */
    boolean isConstant();

    /** An object. */
    record Members(List<Member> members) implements Stencil {
        @Override
        public boolean isConstant() {
            return members.stream()
                    .allMatch(member ->
                            member.key().isConstant() && member.value().isConstant());
        }
    }

    /** A key and its value. */
    record Member(Scalar key, Stencil value) {}

    /** An array. */
    record Elements(List<Stencil> elements) implements Stencil {
        @Override
        public boolean isConstant() {
            return elements.stream().allMatch(Stencil::isConstant);
        }
    }

    /** What is written whole. */
    sealed interface Scalar extends Stencil {}

    /** A number, a boolean, null, or a string with no variable. */
    record Literal(String json) implements Scalar {
        @Override
        public boolean isConstant() {
            return true;
        }
    }

    /** A string, with a variable between each two of its parts. The first of them has the index {@code variable}. */
    record Quoted(List<String> parts, int variable) implements Scalar {
        @Override
        public boolean isConstant() {
            return false;
        }
    }

    /** A variable outside quotes. */
    record Standing(int variable) implements Scalar {
        @Override
        public boolean isConstant() {
            return false;
        }
    }
}
