package dev.sluice.runner.console;

import dev.sluice.runner.console.view.Wording;
import dev.sluice.runner.control.Controls;
import dev.sluice.runner.http.Extension;
import dev.sluice.runner.http.Reply;
import dev.sluice.runner.http.Request;
import dev.sluice.runner.http.Route;
import dev.sluice.runner.site.Site;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The pages of the service, for someone who was paged. */
public final class Console implements Extension {
    private final List<Route> routes = new ArrayList<>(Assets.routes());
    private final Pages pages;
    private final Optional<Login> login;

    public Console(Site site, Controls controls, Throughput throughput) {
        Clock clock = throughput.clock();
        Optional<String> token = site.configuration().token();
        Wording wording = new Wording(site.configuration().secrets(), clock);
        pages = new Pages(wording, token.isPresent());
        Downloads downloads = new Downloads(site.environment().catalog().formats());
        routes.addAll(new PipelinePages(controls, throughput, pages, wording).routes());
        routes.addAll(new ParkingPages(controls, downloads, pages, wording).routes());
        login = token.map(expected -> new Login(expected, new Sessions(clock), pages));
        login.map(Login::routes).ifPresent(routes::addAll);
    }

    @Override
    public List<Route> routes() {
        return List.copyOf(routes);
    }

    @Override
    public boolean admits(Request request) {
        return login.filter(door -> door.admits(request)).isPresent();
    }

    @Override
    public Optional<Reply> notFound(Request request) {
        boolean wantsPage = request.header("Accept").orElse("").contains("text/html")
                && !request.segments().contains("api");
        return wantsPage
                ? Optional.of(pages.trouble(404, "Not here", "The console has no page at this address."))
                : Optional.empty();
    }

    @Override
    public Optional<Reply> challenge(Request request) {
        return login.flatMap(door -> door.challenge(request));
    }
}
