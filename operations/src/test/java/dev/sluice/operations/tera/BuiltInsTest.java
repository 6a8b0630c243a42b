package dev.sluice.operations.tera;

import dev.sluice.connections.failure.DataException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class BuiltInsTest extends TeraTestBase {

    @TestFactory
    Stream<DynamicTest> textFilters() {
        return values("""
                "straße İ" | upper ==> STRASSE İ
                "ÉTÉ" | lower ==> été
                "éCOLE Navale" | capitalize ==> École navale
                "the ship's éLAN-vital" | title ==> The Ship's Élan-Vital
                ["\u00a0 a " | trim, " b " | trim_start, " c " | trim_end] ==> [a, b ,  c]
                "ababc" | trim_start_matches(pat="ab") ==> c
                "a//" | trim_end_matches(pat="/") ==> a
                "e\u0301e\u0301e\u0301" | truncate(length=2, end="!") ==> e\u0301e\u0301!
                ["abc" | truncate(length=3), "abc" | truncate(length=0)] ==> [abc, …]
                lines | wordcount ==> 3
                "a.b.c" | replace(from=".", to="$1") ==> a$1b$1c
                "ab" | replace(from="", to="-") ==> -a-b-
                lines | indent(prefix="> ") ==> one¶¶> two¶> three
                lines | indent(prefix=">", first=true, blank=true) ==> >one¶>¶>two¶>three
                ",a,,b" | split(pat=",") | json_encode ==> ["","a","","b"]
                lines | split(pat="\\n") | length ==> 5
                "a😀" | split(pat="") | json_encode ==> ["","a","😀",""]
                """);
    }

    @TestFactory
    Stream<DynamicTest> webFilters() {
        return values("""
                `<a href="/">'&` | escape ==> &lt;a href=&quot;&#x2F;&quot;&gt;&#x27;&amp;
                `</'>` | escape_xml ==> &lt;/&apos;&gt;
                `'a' "b" \\` | addslashes ==> \\'a\\' \\"b\\" \\\\
                "<p>a<!-- > -->b</p> <" | striptags ==> ab <
                "<i> ¶<b> x </b> </i>" | spaceless ==> <i><b> x </b></i>
                lines | linebreaksbr ==> one<br><br>two<br>three<br>
                "/a b?é=1&x_y~" | urlencode ==> /a%20b%3F%C3%A9%3D1%26x_y~
                "/a.b%" | urlencode_strict ==> %2Fa%2Eb%25
                " Ærø & Straße_9! " | slugify ==> aero-strasse-9
                """);
    }

    @TestFactory
    Stream<DynamicTest> numberFilters() {
        return values("""
                [-3 | abs, -0.5 | abs] ==> [3, 0.5]
                [0.5 | round, -2.5 | round, 2.49 | round, 7 | round] ==> [1, -3, 2, 7]
                [1.234 | round(method="ceil", precision=1), -1.2 | round(method="floor")] ==> [1.3, -2]
                1250 | round(precision=-2) ==> 1300
                [0 | pluralize, -1 | pluralize, 1 | pluralize(singular="y"), 1.5 | pluralize(plural="ies")] ==> [s, , y, ies]
                [0 | filesizeformat, 2048 | filesizeformat, 1536 | filesizeformat(binary=true)] ==> [0 B, 2 KB, 1.50 KiB]
                [" 42 " | int, "-7.9" | int, "x" | int(default=3), "0xff" | int(base=16), price | int] ==> [42, -7, 3, 255, 19]
                ["1e3" | float, "1f" | float(default=0.5), 2 | float | json_encode] ==> [1000, 0.5, 2.0]
                """);
    }

    @TestFactory
    Stream<DynamicTest> listFilters() {
        return values("""
                [ports | first, ports | last, ports | nth(n=1), ports | nth(n=5), [] | last] ==> [Oslo, Brest, Cadiz, , ]
                [1, null, [2, 3]] | join(sep="/") ==> 1//[2, 3]
                [ports | slice(start=1), ports | slice(end=-2), ports | slice(start=2, end=1)] ==> [[Cadiz, Brest], [Oslo], []]
                [1] | concat(with=[2, 3]) | concat(with=4) | reverse ==> [4, 3, 2, 1]
                ["b", "😀", "B", "\uffee"] | sort ==> [B, b, \uffee, 😀]
                [10, 9.5, price, -1] | sort ==> [-1, 9.5, 10, 19.90]
                loads | sort(attribute="hold.deck") | map(attribute="good") ==> [Wool, salt, wool]
                loads | unique(attribute="good") | map(attribute="good") ==> [salt, Wool]
                loads | unique(attribute="good", case_sensitive=true) | length ==> 3
                loads | map(attribute="note") ==> [damp]
                loads | filter(attribute="tons", value=40) | length ==> 2
                loads | filter(attribute="note") | length ==> 1
                [[2], [1], [2], [null]] | group_by(attribute="0") | json_encode ==> {"1":[[1]],"2":[[2],[2]]}
                """);
    }

    @TestFactory
    Stream<DynamicTest> generalFilters() {
        return values("""
                ["a😀" | length, tides | length, "a😀" | reverse] ==> [2, 3, 😀a]
                [tides | get(key=key), tides | get(key="x", default=0)] ==> [6, 0]
                tides | json_encode ==> {"low":1,"high":6,"a.b":9}
                [loads.0.hold, []] | json_encode(pretty=true) ==> [¶  {¶    "deck": 2¶  },¶  []¶]
                ports | as_str | length ==> 20
                [absent.x | default(value=key) | upper, ship.pilot | default(value=1), 0 | default(value=1)] ==> [HIGH, 1, 0]
                key | default(value=absent) ==> high
                """);
    }

    @TestFactory
    Stream<DynamicTest> datesFollowChronosFormats() {
        return values("""
                86399 | date ==> 1970-01-01
                0 | date(format="%c %Z", timezone="America/New_York") ==> Wed Dec 31 19:00:00 1969 EST
                "2021-01-03" | date(format="%A %B %-d|%e|%_m|%j|%y %C %Z") ==> Sunday January 3| 3| 1|003|21 20 UTC
                "2021-01-03" | date(format="%U %W %V %G %g %u %w %q") ==> 01 00 53 2020 20 7 0 1
                "2021-01-03" | date(format="%D|%v|%r|%l%P|%k|%s%%") ==> 01/03/21| 3-Jan-2021|12:00:00 AM|12am| 0|1609632000%
                "2024-03-09T23:30:00.12+05:30" | date(format="%+ %z %::z %:::z") ==> 2024-03-09T23:30:00.120+05:30 +0530 +05:30:00 +05
                "2024-03-09T23:30:00.12Z" | date(format="%f %.6f %3f") ==> 120000000 .120000 120
                "2024-03-09T23:30:00Z" | date(format="%F %R", timezone="Europe/Oslo") ==> 2024-03-10 00:30
                "2024-03-09T23:30:00" | date(format="%F %T", timezone="Europe/Oslo") ==> 2024-03-09 23:30:00
                "2024-03-09" | date(format="%A %-d %B", locale="fr_FR") ==> samedi 9 mars
                """);
    }

    @TestFactory
    Stream<DynamicTest> functions() {
        return values("""
                [range(end=3), range(start=2, end=9, step_by=3), range(start=1, end=1)] ==> [[0, 1, 2], [2, 5, 8], []]
                now() ==> 2025-07-05T06:05:09.250+09:00
                now(utc=true) ==> 2025-07-04T21:05:09.250+00:00
                now(timestamp=true) ==> 1751663109
                now() | date ==> 2025-07-05
                get_random(start=-4, end=-3) ==> -4
                """);
    }

    @TestFactory
    Stream<DynamicTest> aRefusalNamesTheFilterAndTheValue() {
        return failures(DataException.class, """
                {{ 7 | upper }} ==> t, line 1: The filter "upper" needs a text, but got the number 7.
                {{ key | replace(from="a") }} ==> needs the argument "to"
                {{ key | truncate(length=-1) }} ==> needs 0 or more for "length"
                {{ 1.5 | round(method="up") }} ==> common, ceil or floor
                {{ key | first }} ==> needs a list
                {{ 1 | length }} ==> needs a text, a list or a map
                {{ [1, "a"] | sort }} ==> cannot compare the number 1 with the text "a"
                {{ loads | sort(attribute="note") }} ==> no attribute "note"
                {{ tides | get(key="x") }} ==> found no key "x"
                {{ "2023-02-30" | date }} ==> but got the text "2023-02-30"
                {{ 0 | date(format="%Q") }} ==> "%Q" has no meaning
                {{ 0 | date(timezone="Atlantis") }} ==> Atlantis
                {{ range(start=2, end=1) }} ==> a start that is not past its end
                {{ range(end=2, step_by=0) }} ==> 1 or more for "step_by"
                {{ throw(message="No pilot.") }} ==> t, line 1: No pilot.
                """);
    }
}
