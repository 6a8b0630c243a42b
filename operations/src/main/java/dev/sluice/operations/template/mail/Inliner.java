package dev.sluice.operations.template.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.template.engine.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;

/** Moves the CSS of one template's pages into their {@code style} attributes. Each sheet is parsed once. */
public final class Inliner {
    /** Sheets that hold values differ for each record, and must not pile up. */
    private static final int MOST_SHEETS = 64;

    private static final Pattern BOOTSTRAP = Pattern.compile("(?i)(^|/)bootstrap([.@-][\\d.]*\\d)?(\\.min)?\\.css$");
    private static final Pattern REMOTE = Pattern.compile("(?i)^([a-z][a-z0-9+.-]*:|//)");
    private static final Set<String> ANY_SCREEN = Set.of("", "all", "screen");
    private static final Set<String> UNSEEN = Set.of("head", "title", "meta", "link", "base", "style", "script");

    private final Evaluator sheetElements = Selector.evaluatorOf("style, link[rel~=(?i)^\\s*stylesheet\\s*$]");
    private final Source source;
    private final String bootstrap = bundled();
    private final Map<String, Sheet> sheets = new ConcurrentHashMap<>();

    public Inliner(Source source) {
        this.source = source;
    }

    public String inline(String html) {
        Document page = Jsoup.parse(html);
        page.outputSettings().prettyPrint(false);
        List<Sheet> found = new ArrayList<>();
        for (Element element : page.select(sheetElements)) {
            cssOf(element).flatMap(css -> take(element, css)).ifPresent(found::add);
        }
        cascades(page, found)
                .forEach((element, cascade) -> element.attr("style", cascade.style(element.attr("style"))));
        return page.outerHtml();
    }

    /** Empty for a link to another machine, which stays as it is. */
    private Optional<String> cssOf(Element element) {
        if (element.nameIs("style")) {
            return Optional.of(element.data());
        }
        String path = element.attr("href").strip().replaceFirst("[?#].*", "");
        if (BOOTSTRAP.matcher(path).find()) {
            return Optional.of(bootstrap);
        } else if (REMOTE.matcher(path).find()) {
            return Optional.empty();
        }
        return Optional.of(source.includes()
                .find(path)
                .orElseThrow(() -> new DataException(
                        source.name() + ": " + source.includes().missing(path))));
    }

    /** Leaves in the element's place what cannot go inline. A sheet for some media only stays whole. */
    private Optional<Sheet> take(Element element, String css) {
        String media = element.attr("media").strip();
        Optional<Sheet> sheet =
                ANY_SCREEN.contains(media.toLowerCase(Locale.ROOT)) ? Optional.of(parsed(css)) : Optional.empty();
        String kept = sheet.map(Sheet::kept).orElse(css);
        if (kept.isBlank()) {
            element.remove();
        } else {
            Element style = new Element("style").appendChild(new DataNode(kept.replace("</", "<\\/")));
            element.replaceWith(media.isEmpty() ? style : style.attr("media", media));
        }
        return sheet;
    }

    private Sheet parsed(String css) {
        if (sheets.size() > MOST_SHEETS) {
            sheets.clear();
        }
        return sheets.computeIfAbsent(css, Sheet::parse);
    }

    private static Map<Element, Cascade> cascades(Document page, List<Sheet> sheets) {
        Set<String> classes = new HashSet<>();
        page.forEach(element -> element.classNames().forEach(name -> classes.add(name.toLowerCase(Locale.ROOT))));
        Map<Element, Cascade> cascades = new HashMap<>();
        for (Sheet sheet : sheets) {
            for (Sheet.Rule rule : sheet.rules()) {
                if (rule.declarations().isEmpty()
                        || !classes.containsAll(rule.selector().classes())) {
                    continue;
                }
                for (Element element : page.select(rule.selector().matcher())) {
                    if (!(element instanceof Document) && !UNSEEN.contains(element.normalName())) {
                        cascades.computeIfAbsent(element, any -> new Cascade())
                                .add(rule.declarations(), rule.selector().specificity());
                    }
                }
            }
        }
        return cascades;
    }

    private static String bundled() {
        try (InputStream sheet = requireNonNull(Inliner.class.getResourceAsStream("common-classes.css"))) {
            return new String(sheet.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
