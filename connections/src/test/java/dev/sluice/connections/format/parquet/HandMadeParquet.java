package dev.sluice.connections.format.parquet;

import dev.sluice.connections.format.SampleFile;
import java.math.BigDecimal;
import java.util.HexFormat;

/** Files of one value in the column {@code a}, of types that DuckDB does not write. */
final class HandMadeParquet {
    private static final int INT96 = 3;
    private static final int FIXED_BYTES = 7;

    private HandMadeParquet() {}

    /** With {@code nested}, the column is a structure around the value. */
    static SampleFile int96(String hex, boolean nested) {
        String leaf = "15" + number(INT96) + "2500" + "180161" + "00";
        String elements = nested ? "3500" + "180161" + "1502" + "00" + leaf : leaf;
        return file(INT96, nested ? 2 : 1, elements, hex);
    }

    static SampleFile decimal(BigDecimal value) {
        byte[] bytes = value.unscaledValue().toByteArray();
        String element = "15" + number(FIXED_BYTES) + "15" + number(bytes.length) + "1500" + "180161" + "250a" + "15"
                + number(value.scale()) + "15" + number(value.precision()) + "00";
        return file(FIXED_BYTES, 1, element, HexFormat.of().formatHex(bytes));
    }

    /** In Thrift's compact protocol. Every element is required, so the one page holds nothing but the value. */
    private static SampleFile file(int type, int depth, String elements, String value) {
        String size = number(value.length() / 2);
        String page = "1500" + "15" + size + "15" + size + "2c" + "1502150015061506" + "0000" + value;
        String length = number(page.length() / 2);
        String path = "19" + depth + "8" + "0161".repeat(depth);
        String column = "2608" + "1c" + "15" + number(type) + "191500" + path + "1500" + "1602" + "16" + length + "16"
                + length + "2608" + "0000";
        String schema = "19" + (depth + 1) + "c" + "480172" + "1502" + "00" + elements;
        String footer = "1502" + schema + "1602" + "191c" + "191c" + column + "16" + length + "1602" + "0000";
        String trailer = HexFormat.of().toHexDigits(Integer.reverseBytes(footer.length() / 2));
        return new SampleFile(HexFormat.of().parseHex("50415231" + page + footer + trailer + "50415231"))
                .named("a.parquet");
    }

    private static String number(int value) {
        int zigzag = value * 2;
        byte[] bytes =
                zigzag < 0x80 ? new byte[] {(byte) zigzag} : new byte[] {(byte) (zigzag | 0x80), (byte) (zigzag >> 7)};
        return HexFormat.of().formatHex(bytes);
    }
}
