package dev.sluice.operations.select;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.SupplierRun;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResourceManifestTest extends BenchTestBase {
    private static final String HEADLESS = "kind: csv\nspec: {data-def: {header-row-id: 0, columns: [a, b]}}\n";

    @Test
    void aNamedManifestStandsForItsSibling() {
        bench.write("sub/books.csv@inbox", "1,2\n");
        bench.write("sub/books--csv.yml@inbox", HEADLESS);

        Resource books = only("data-selector: sub/books--csv.yml@inbox, data-def: {logical-name: b}");

        assertThat(books).hasToString("sub/books.csv@inbox");
        assertThat(books.logicalName()).isEqualTo("b");
        assertThat(books.schema().names()).containsExactly("a", "b");
        assertThat(Bench.rows(books)).containsExactly("1|2");
    }

    @Test
    void theKindGivesTheTypeAndAnyKindFindsItsOnlyNamesake() {
        bench.write("x.dat@md", "a\n1\n");
        bench.write("sub/y.yml@md", "kind: csv\nspec: {data-uri: ../x.dat}");
        bench.write("x--resource.yml@md", "kind: resource");

        assertThat(Bench.rows(only("data-selector: sub/y.yml"))).containsExactly("1");
        assertThat(only("data-selector: x--resource.yml")).hasToString("x.dat@md");
    }

    @Test
    void aWildcardTakesAManifestAsDataUnlessTold() {
        bench.write("books.csv@inbox", "1,2\n");
        bench.write("books--csv.yml@inbox", HEADLESS);

        assertThat(only("data-selector: '*.yml@inbox'").name()).isEqualTo("books--csv.yml");
        assertThat(Bench.rows(only("data-selector: '*@inbox', resolve-manifests: true")))
                .containsExactly("1|2");
    }

    @Test
    void otherYamlIsJustAFile() {
        bench.write("a.yml@md", "kind: Deployment");
        bench.write("b.yml@md", "{ not yaml");

        assertThat(only("data-selector: a.yml")).hasToString("a.yml@md");
        assertThat(only("data-selector: b.yml")).hasToString("b.yml@md");
    }

    @Test
    void aCommandRunsInTheManifestsFolderUnlessAnotherIsNamed() {
        bench.write("sub/where.sh@inbox", "echo \"$1 ${PWD##*/}\"");
        bench.write("sub/where--command.yml@inbox", "kind: command\nspec: {data-def: {arguments: in}}");

        assertThat(Bench.rows(only("data-selector: sub/where--command.yml@inbox")))
                .containsExactly("in sub");
        assertThat(Bench.rows(only("data-selector: '(sub/where--command.yml@inbox)@out'")))
                .containsExactly("in out");
    }

    @Test
    void aRequestNeedsItsDatabase() {
        bench.sqlite("db");
        bench.write("q.sql@md", "select 1");
        bench.write("q--sql-request.yml@md", "kind: sql-request");
        bench.write("r.yml@md", "kind: sql-request\nspec: {data-uri: '(q.sql)@db'}");

        assertThat(problems("select", "data-selector: q--sql-request.yml").get(0))
                .contains("(q.sql@md)@connection");
        assertThat(Bench.rows(only("data-selector: '(q--sql-request.yml)@db'"))).containsExactly("1");
        assertThat(Bench.rows(only("data-selector: r.yml, cursor-columns: '1'")))
                .containsExactly("1");
    }

    @Test
    void mistakesAndCirclesAreFoundByTheCheckWithTheirPlace() {
        bench.write("a.yml@md", "kind: csv\nspec:\n  data-urj: x");
        bench.write("b.yml@md", "kind: resource\nspec: {data-uri: c.yml}");
        bench.write("c.yml@md", "kind: resource\nspec: {data-uri: '(./b.yml)@tmp'}");
        bench.write("d--csv.yml@md", "kind: csv\nspec: [");

        assertThat(problems("select", "data-selector: a.yml").get(0)).contains("a.yml:3:3: ", "data-urj");
        assertThat(problems("define", "data-resource: {data-uri: b.yml}").get(0))
                .contains("c.yml:2:18: ", "b.yml → c.yml → b.yml");
        assertThat(problems("select", "data-selector: d--csv.yml").get(0)).contains("not valid YAML");
    }

    @Test
    void aStreamWaitsForTheFileThatAManifestDescribes() {
        bench.write("books--csv.yml@inbox", HEADLESS);
        SupplierRun stream = bench.supplier(
                "select", "data-selector: books--csv.yml@inbox, processing-type: stream, stable-for: 0s");

        assertThat(stream.poll().offers()).isEmpty();
        bench.write("books.csv@inbox", "1,2\n");
        assertThat(names(stream.poll().offers())).containsExactly("books.csv");
    }

    private Resource only(String select) {
        List<Offer> offers = bench.supplier("select", select).drain();
        assertThat(offers).hasSize(1);
        return offers.get(0).resource();
    }
}
