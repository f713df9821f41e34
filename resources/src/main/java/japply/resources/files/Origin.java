package japply.resources.files;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.plan.Answer;
import japply.catalog.plan.View;
import japply.catalog.posix.Self;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import japply.catalog.process.Quoting;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import japply.resources.text.Lines;
import japply.resources.web.Headers;
import japply.resources.web.Http;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a file's content is copied from. Whatever is remote is fetched once in a run, to a temporary place. */
public sealed interface Origin {
    Kind<Origin> KIND = new Kind<>("path or address", Origin::parse);

    /** The file or folder, which exists. */
    Entry fetch(View view, boolean asTree, Duration timeout);

    /** The origin in an attribute, with the {@link Headers#ATTRIBUTE headers} of the same resource. Throws {@link BadValue}. */
    static Origin of(Values values, Attribute<Origin> attribute) {
        Origin origin = values.get(attribute);
        if (origin instanceof Web web) {
            return new Web(web.address(), Headers.of(values));
        } else if (values.has(Headers.ATTRIBUTE)) {
            throw new BadValue("headers needs an http:// or https:// address in " + attribute.name());
        }
        return origin;
    }

    private static Origin parse(Object value, Manifest manifest) {
        String text = Kinds.text(value);
        if (text.startsWith("ssh://")) {
            return Ssh.parse(text);
        } else if (text.matches("(?is)https?://.*")) {
            return new Web(Http.ADDRESS.coerce(text, manifest), Headers.NONE);
        } else if (text.matches("(?s)[a-z]+://.*") && !text.startsWith("file:///")) {
            throw new BadValue(
                    "'" + text + "' cannot be fetched", "give a path, or an https://, http:// or ssh:// address");
        }
        return new Local(Kinds.PATH.coerce(text.replaceFirst("^file://", ""), manifest));
    }

    record Local(Path path) implements Origin {
        @Override
        public Entry fetch(View view, boolean asTree, Duration timeout) {
            Entry entry = view.files().follow(path);
            if (!entry.exists()) {
                throw Failure.missing("the source " + path + " does not exist");
            }
            return entry.isFolder() ? entry : entry.requireFile();
        }
    }

    private static Entry fetched(Content content, int mode, @Nullable FileTime modified) {
        return Entry.of(Path.of("/"), Entry.Type.FILE, mode, Self.UID, Self.GID)
                .withContent(content)
                .withModified(modified);
    }

    record Web(URI address, Headers headers) implements Origin {
        @Override
        public Entry fetch(View view, boolean asTree, Duration timeout) {
            Http.Request request = new Http.Request(address, "GET", headers, timeout, true);
            return view.shared(
                    address + headers.key(),
                    Entry.class,
                    () -> Http.exchange(request, view, connection -> download(connection, view, timeout)));
        }

        private static Entry download(HttpURLConnection connection, View view, Duration timeout) throws IOException {
            if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new IOException("the server answered " + connection.getResponseCode());
            }
            try (InputStream in = connection.getInputStream()) {
                Content content = view.temp().spool(in, timeout);
                long promised = connection.getContentLengthLong();
                if (promised >= 0 && promised != content.size()) {
                    throw new IOException(
                            "the download was cut short at " + content.size() + " of " + promised + " bytes");
                }
                long modified = connection.getLastModified();
                return fetched(content, 0644, modified == 0 ? null : FileTime.fromMillis(modified));
            }
        }
    }

    /** A path on another host; {@code login} is the arguments that tell ssh where to go. */
    record Ssh(List<String> login, String path) implements Origin {
        private static final Pattern ADDRESS =
                Pattern.compile("(?s)ssh://((?:\\w[\\w.-]*@)?)(\\w[\\w.-]*|\\[[0-9a-fA-F:]+])(?::(\\d+))?(/.*)");
        private static final Pattern STATUS = Pattern.compile("(?m)^japply-stat ([0-7]+) (\\d+)$");

        static Ssh parse(String text) {
            Matcher address = ADDRESS.matcher(text);
            if (!address.matches()) {
                throw new BadValue(
                        "'" + text + "' is not an ssh address", "write ssh://host/path or ssh://user@host:port/path");
            }
            List<String> login =
                    new ArrayList<>(address.group(3) == null ? List.of() : List.of("-p", address.group(3)));
            login.add(address.group(1) + address.group(2).replaceAll("[\\[\\]]", ""));
            return new Ssh(login, address.group(4));
        }

        @Override
        public Entry fetch(View view, boolean asTree, Duration timeout) {
            return view.shared(
                    login + path + asTree, Entry.class, () -> asTree ? tree(view, timeout) : file(view, timeout));
        }

        private Answer remotely(String script, View view, Duration timeout) {
            List<String> words =
                    new ArrayList<>(List.of("ssh", "-T", "-o", "BatchMode=yes", "-o", "ConnectTimeout=30"));
            words.addAll(login);
            words.add(script);
            Answer answer =
                    view.temp().ask(CommandLine.of(words).in(Context.forTools().within(timeout)));
            if (!answer.succeeded()) {
                throw Failure.missing("cannot fetch " + path + " from " + Lines.last(login) + " (ssh exited with "
                                + answer.exit().code() + ")")
                        .withOutput(answer.exit().output());
            }
            return answer;
        }

        private Entry file(View view, Duration timeout) {
            Answer answer = remotely(
                    "stat -L -c 'japply-stat %a %Y' " + Quoting.word(path) + " >&2; cat " + Quoting.word(path),
                    view,
                    timeout);
            Matcher status = STATUS.matcher(answer.exit().output());
            return status.find()
                    ? fetched(
                            answer.stdout(),
                            Integer.parseInt(status.group(1), 8),
                            FileTime.from(Long.parseLong(status.group(2)), TimeUnit.SECONDS))
                    : fetched(answer.stdout(), 0644, null);
        }

        private Entry tree(View view, Duration timeout) {
            Content archive = remotely("cd " + Quoting.word(path) + " && tar -cf - .", view, timeout)
                    .stdout();
            Path folder = view.temp().tree(Path.of("/archive.tar"), archive);
            view.temp()
                    .ask(Command.tool(
                            "tar",
                            "-xpf",
                            folder + "/archive.tar",
                            "--no-same-owner",
                            "-C",
                            folder.toString(),
                            "--one-top-level=tree"))
                    .requireSuccess();
            return view.files().entry(folder.resolve("tree"));
        }
    }
}
