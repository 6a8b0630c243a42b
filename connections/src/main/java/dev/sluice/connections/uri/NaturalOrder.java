package dev.sluice.connections.uri;

/**
 * Orders names as people do: {@code f2} before {@code f10}, and {@code a} before {@code B}. Case and leading zeros
 * count only between names that are otherwise equal, so no two different names tie.
 */
public final class NaturalOrder {

    private NaturalOrder() {}

    public static int compare(String one, String other) {
        int i = firstDifferingPart(one, other);
        int j = i;
        while (i < one.length() && j < other.length()) {
            int order;
            if (isDigit(one, i) && isDigit(other, j)) {
                int oneEnd = endOfNumber(one, i);
                int otherEnd = endOfNumber(other, j);
                order = compareNumbers(one, skipZeros(one, i), oneEnd, other, skipZeros(other, j), otherEnd);
                i = oneEnd;
                j = otherEnd;
            } else {
                order = Character.toLowerCase(one.charAt(i++)) - Character.toLowerCase(other.charAt(j++));
            }
            if (order != 0) {
                return order;
            }
        }
        int byLength = Boolean.compare(i < one.length(), j < other.length());
        return byLength != 0 ? byLength : one.compareTo(other);
    }

    /** Names in one folder tend to share a long start, which is passed over at once. */
    private static int firstDifferingPart(String one, String other) {
        int shorter = Math.min(one.length(), other.length());
        int index = 0;
        while (index < shorter && one.charAt(index) == other.charAt(index)) {
            index++;
        }
        while (index > 0 && isDigit(one, index - 1)) {
            index--;
        }
        return index;
    }

    /** Digit by digit, since a number may be longer than any integer. */
    private static int compareNumbers(
            String one, int oneStart, int oneEnd, String other, int otherStart, int otherEnd) {
        int order = (oneEnd - oneStart) - (otherEnd - otherStart);
        for (int digit = 0; order == 0 && oneStart + digit < oneEnd; digit++) {
            order = one.charAt(oneStart + digit) - other.charAt(otherStart + digit);
        }
        return order;
    }

    private static int skipZeros(String name, int start) {
        int index = start;
        while (index < name.length() && name.charAt(index) == '0') {
            index++;
        }
        return index;
    }

    private static int endOfNumber(String name, int start) {
        int index = start;
        while (index < name.length() && isDigit(name, index)) {
            index++;
        }
        return index;
    }

    private static boolean isDigit(String name, int index) {
        char character = name.charAt(index);
        return character >= '0' && character <= '9';
    }
}
