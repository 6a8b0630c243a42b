package dev.sluice.runner.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class DataPrintTest extends EngineFixture {
    @Test
    void aPathWithNoConnectionIsInTheWorkingFolder() {
        site.write("a.csv", "id,name\n1,Ada\n2,Bo\n");

        assertThat(site.sluice("data", "print", "a.csv", "--format", "jsonl", "--limit", "1"))
                .isEqualTo(new Result(0, "{\"id\":1,\"name\":\"Ada\"}\n", ""));
        assertThat(site.sluice("data", "print", "--print-columns-headers=false", "--format=csv", "a.csv")
                        .out())
                .isEqualTo("1,Ada\n2,Bo\n");
        assertThat(site.files("home")).isEmpty();
    }

    @Test
    void attributesSayHowAFileIsRead() {
        site.write("inbox/a.dat", "id=n\n1=-\n2=?\n");

        Result result = site.sluice(
                "data",
                "print",
                "a.dat@inbox",
                "--format=csv",
                "--attribute=media-type=csv",
                "--attribute=delimiterCharacter==",
                "--attribute=null-values=-",
                "--attribute=null-values=?");

        assertThat(result).isEqualTo(new Result(0, "id,n\n1,\n2,\n", ""));
    }

    @Test
    void anEmptySelectionFails() {
        Result result = site.sluice("data", "print", "gone@db");

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err().lines()).singleElement().asString().contains("gone@db");
    }

    @Test
    void dataIsUtf8WhateverTheLocale() {
        site.sql("create table people as select 'Zoë 田中' as name");

        SluiceProcess print = site.variable("LC_ALL", "C").start("data", "print", "--format", "csv", "people@db");

        assertThat(print.exitCode()).isZero();
        assertThat(print.out()).isEqualTo("name\nZoë 田中\n");
        assertThat(print.err()).isEmpty();
    }

    @Test
    void aClosedPipeEndsQuietlyButAFullDiskFails() {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        site.write("a.csv", "id,name\n" + "1,Ada\n".repeat(100_000));

        SluiceProcess piped = site.startUnder(
                List.of("bash", "-o", "pipefail", "-c", "\"$@\" | head -n 1", "-"),
                "data",
                "print",
                "a.csv",
                "--format=csv");
        assertThat(piped.exitCode()).isZero();
        assertThat(piped.out() + piped.err()).isEqualTo("id,name\n");

        SluiceProcess full =
                site.startUnder(List.of("sh", "-c", "exec \"$@\" > /dev/full", "-"), "data", "print", "a.csv");
        assertThat(full.exitCode()).isEqualTo(1);
        assertThat(full.err()).contains("Standard output");
    }
}
