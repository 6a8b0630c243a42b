package dev.sluice.operations.template;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.value.Value;
import java.util.List;

/** Runs inline templates over a few books. */
abstract class TemplateTestBase extends BenchTestBase {
    static final String BOOKS =
            "code,title,price,shelf\nA1,\"Salt & \"\"Sea\"\"\",9.50,Food\nB2,Maps,12,Travel\nC3,Bread,4,Food\n";

    static String inline(String type, String content) {
        return "template-inline: {media-type: " + type + ", content: "
                + Value.of(content).toJson() + "}";
    }

    Resource books() {
        return bench.write("books.csv@inbox", BOOKS);
    }

    /** What the step sends on. */
    List<Resource> run(String arguments, Resource... inputs) {
        return bench.step("template", arguments).process(inputs).stream()
                .map(Output::resource)
                .toList();
    }

    /** The text of the file in which the documents of these records gather. */
    String render(String csv, String type, String content, String more) {
        run(inline(type, content) + ", target-data-uri: all@out, " + more, bench.write("a.csv@inbox", csv));
        return bench.read("all@out");
    }
}
