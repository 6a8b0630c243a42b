package dev.sluice.connections.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HeaderDoubtsTest {

    @Test
    void aHeaderOfTwoRowsIsRefusedUntilOneIsChosen() {
        SampleFile file = SampleFile.of("Who,Sales,\nname,q1,q2\nAda,1,2\nBo,3,4\n");
        assertThat(file.refusal()).contains("line 2", "header-row-id to 2");
        assertThat(file.with("header-row-id: 2").table()).isEqualTo("name|q1|q2 / Ada|1|2 / Bo|3|4");
        assertThat(file.with("header-row-id: 1").table()).startsWith("Who|Sales|column_3 / name");
    }

    @Test
    void aTitleAboveAColumnOfNumbersIsRefused() {
        assertThat(SampleFile.of("January\n\namount\n1.5\n2\n").refusal())
                .contains("line 3", "title", "header-row-id to 3");
    }

    @Test
    void filesThatOnlyResembleTheseAreRead() {
        for (String text : List.of(
                "a,b\nx,n/a\ny,1\nz,2\n",
                ",a,b\nx,y,y\nz,1,1\nw,2,2\n",
                "a,,c\nx,y,z\nu,v,w\nr,s,t\n",
                "n\n\n1\n2\n3\n",
                "n\nx\n1\n2\n")) {
            assertThat(SampleFile.of(text).batches(ReadOptions.DEFAULT).get(0).size())
                    .as(text)
                    .isEqualTo(3);
        }
    }
}
