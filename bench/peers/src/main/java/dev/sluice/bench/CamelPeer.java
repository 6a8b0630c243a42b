package dev.sluice.bench;

import com.zaxxer.hikari.HikariDataSource;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.dataformat.csv.CsvDataFormat;
import org.apache.camel.impl.DefaultCamelContext;

/**
 * A Camel route as a practised user would write it: a streamed CSV, inserts in batches that the driver rewrites into
 * long statements, and a pool. It commits each batch and keeps no journal, so it promises less than Sluice does.
 */
public final class CamelPeer extends RouteBuilder {
    private static final int BATCH_ROWS = 5000;
    private static final String INSERT = "insert into orders values (#, #, #, #, #, #, #, #)";

    private final String inbox;

    private CamelPeer(String inbox) {
        this.inbox = inbox;
    }

    public static void main(String[] arguments) throws Exception {
        try (var pool = new HikariDataSource();
                var camel = new DefaultCamelContext()) {
            // The server reads each text as its column's type, which spares the route a conversion.
            pool.setJdbcUrl(arguments[1] + "?reWriteBatchedInserts=true&stringtype=unspecified");
            pool.setUsername("postgres");
            camel.getRegistry().bind("pool", pool);
            camel.setStreamCaching(false);
            camel.addRoutes(new CamelPeer(arguments[0]));
            camel.start();
            Requests.serve(line -> camel.getStatus().name());
        }
    }

    @Override
    public void configure() {
        var csv = new CsvDataFormat();
        csv.setLazyLoad(true);
        csv.setHeader(new String[0]);
        csv.setSkipHeaderRecord(true);
        from("file:" + inbox + "?delete=true&initialDelay=0&delay=50&readLock=none&charset=UTF-8")
                .unmarshal(csv)
                .split(simple("${collate(" + BATCH_ROWS + ")}"))
                .streaming()
                .to("sql:" + INSERT + "?dataSource=#pool&batch=true");
    }
}
