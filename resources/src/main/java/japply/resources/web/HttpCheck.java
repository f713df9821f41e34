package japply.resources.web;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Reach;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import java.io.IOException;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Fails unless a web server answers as expected. */
public final class HttpCheck implements Resource {
    private static final List<String> SAFE_METHODS = List.of("GET", "HEAD", "OPTIONS");

    private static final Attribute<URI> URL =
            Attribute.of("url", Http.ADDRESS, "The address to ask.").orTitle();
    private static final Attribute<String> METHOD = Attribute.of(
                    "method",
                    Kinds.TEXT.map("HTTP method", HttpCheck::method),
                    "A preview sends only GET, HEAD and OPTIONS.")
            .orElse("GET");
    private static final Attribute<List<Integer>> STATUS = Attribute.of(
                    "status",
                    Kinds.NUMBER.list(),
                    "The codes to expect. Redirects are followed unless one is expected.")
            .orElse(List.of(200));
    private static final Attribute<Duration> TIMEOUT = Attribute.of(
                    "timeout", Kinds.DURATION, "How long to wait for an answer.")
            .orElse(Duration.ofSeconds(10));
    private static final Attribute<Integer> TRIES = Attribute.of(
                    "tries", Kinds.COUNT, "How often to ask, for a server that is still starting.")
            .orElse(1);
    private static final Attribute<Duration> TRY_SLEEP = Attribute.of(
                    "try_sleep", Kinds.DURATION, "The pause between tries.")
            .orElse(Duration.ofSeconds(1));

    public static final ResourceType TYPE = ResourceType.of(
            "http_check",
            "Fails unless a web server answers as expected. It counts as unchanged.",
            "http_check 'http://localhost:8080/health', status: 200, tries: 5",
            HttpCheck::new,
            List.of(URL, METHOD, Headers.ATTRIBUTE, STATUS, TIMEOUT, TRIES, TRY_SLEEP));

    private final Values values;
    private boolean answered;

    private HttpCheck(Values values) {
        this.values = values;
    }

    private static String method(String text) {
        String method = text.toUpperCase(Locale.ROOT);
        if (!SAFE_METHODS.contains(method) && !List.of("POST", "PUT", "DELETE").contains(method)) {
            throw Kinds.expected("GET, HEAD, OPTIONS, POST, PUT or DELETE", text);
        }
        return method;
    }

    @Override
    public Plan plan(View view) {
        view.outside().restsOnChanges("the check");
        if (!SAFE_METHODS.contains(values.get(METHOD))) {
            return new Plan().check(() -> askUntilRight(view));
        }
        askUntilRight(view);
        return new Plan();
    }

    private void askUntilRight(View view) {
        try {
            askAgainAndAgain(view);
        } catch (Failure e) {
            // A server that has answered is within reach, and its wrong answer is a true failure.
            if (answered || !view.lacks(Reach.Part.PROCESSES)) {
                throw e;
            } else if (view.lacks(Reach.Part.NETWORK)) {
                view.restsOn(Reach.Part.NETWORK);
            } else if (view.lacks(Reach.Part.SYSTEMD)) {
                view.restsOn(Reach.Part.SYSTEMD);
            } else {
                throw e;
            }
        }
    }

    private void askAgainAndAgain(View view) {
        for (int attempt = 1; ; attempt++) {
            try {
                ask(view);
                return;
            } catch (Failure e) {
                if (attempt >= values.get(TRIES) || !view.outside().waitFor(values.get(TRY_SLEEP))) {
                    throw e;
                }
            }
        }
    }

    private static int status(HttpURLConnection connection) throws IOException {
        try {
            return connection.getResponseCode();
        } catch (HttpRetryException e) {
            // This is how Java reports a 401 or 407 in answer to a POST or PUT.
            return e.responseCode();
        }
    }

    private void ask(View view) {
        List<Integer> expected = values.get(STATUS);
        boolean follow =
                SAFE_METHODS.contains(values.get(METHOD)) && expected.stream().noneMatch(code -> code / 100 == 3);
        Http.Request request =
                new Http.Request(values.get(URL), values.get(METHOD), Headers.of(values), values.get(TIMEOUT), follow);
        int status = Http.exchange(request, view, HttpCheck::status);
        // With the real network, the answer may come from a service that a rehearsal could not restart.
        answered = view.lacks(Reach.Part.NETWORK);
        if (!expected.contains(status)) {
            throw Failure.missing(values.get(URL) + " answered " + status + ", not " + Words.few(expected, 5));
        }
    }
}
