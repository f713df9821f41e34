package japply.resources.authorized;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.plan.Level;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.posix.Accounts;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.Presence;
import japply.resources.SystemName;
import japply.resources.accounts.User;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Puppet's {@code ssh_authorized_key}, which also takes whole lines as Ansible's {@code authorized_key} does. */
public final class AuthorizedKey implements Resource {
    private static final Map<String, String> SHORT_TYPES = Map.of(
            "rsa", "ssh-rsa",
            "dsa", "ssh-dss",
            "ed25519", "ssh-ed25519",
            "ecdsa-sk", "sk-ecdsa-sha2-nistp256@openssh.com",
            "ed25519-sk", "sk-ssh-ed25519@openssh.com");

    private static final Attribute<String> USER =
            Attribute.of("user", SystemName.KIND, "The user to log in as.").required();
    private static final Attribute<String> KEY = Attribute.of(
                    "key", Kinds.TEXT, "One or more lines of a `.pub` file, or only the encoded key.")
            .required()
            .late();
    private static final Attribute<String> KEY_TYPE =
            Attribute.of("type", Kinds.NAME, "The type that the key must have, such as `ssh-ed25519`.");
    private static final Attribute<List<String>> OPTIONS = Attribute.of(
                    "options",
                    Kinds.ONE_LINE.map("key option", KeyOptions::checkForm).list(),
                    "Limits such as `no-pty`. `[]` removes those that the line has.")
            .alias("key_options");
    private static final Attribute<String> COMMENT =
            Attribute.of("comment", Kinds.ONE_LINE, "The text after the key, in place of what the line has.");
    private static final Attribute<Path> TARGET = Attribute.of(
                    "target", Kinds.PATH, "The file, if it is not the user's `.ssh/authorized_keys`.")
            .alias("path")
            .limiting();
    private static final Attribute<Presence> ENSURE =
            Presence.attribute("ensure", "Whether the key is to be there.").alias("state");

    public static final ResourceType TYPE = ResourceType.of(
            "ssh_authorized_key",
            "Lets a public key log in as a user.",
            "ssh_authorized_key 'ada@laptop', user: 'deploy',"
                    + " key: 'ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAABAgMEBQYHCAkKCwwNDg8QERITFBUWFxgZGhscHR4f'",
            AuthorizedKey::new,
            List.of(USER, KEY, KEY_TYPE, OPTIONS, COMMENT, TARGET, ENSURE));

    private final Values values;
    private final List<KeyEntry> keys;
    private final Set<String> unknownOptions = new TreeSet<>();

    private AuthorizedKey(Values values) {
        this.values = values;
        this.keys = values.late().containsKey(KEY) ? List.of() : givenKeys();
        if (values.get(ENSURE) == Presence.PRESENT) {
            values.list(OPTIONS).forEach(options -> unknownOptions.addAll(KeyOptions.unknownIn(options)));
            keys.forEach(key -> unknownOptions.addAll(KeyOptions.unknownIn(key.options())));
        }
    }

    private List<KeyEntry> givenKeys() {
        if (values.get(KEY).contains("PRIVATE KEY-----")) {
            throw new BadValue("key is a private key", "give the line of the .pub file");
        }
        List<KeyEntry> given = values.get(KEY)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .map(this::givenKey)
                .toList();
        if (given.isEmpty()) {
            throw new BadValue("key holds no public key");
        }
        return given;
    }

    private KeyEntry givenKey(String line) {
        String whole = KeyEntry.typeOf(line)
                .map(type -> type + " " + line + " " + values.title().replaceAll("\\R", " "))
                .orElse(line);
        KeyEntry entry = KeyEntry.parse(whole)
                .orElseThrow(() -> new BadValue(
                        "key is not a whole public key", "give the line of the .pub file: 'ssh-ed25519 AAAA... name'"));
        String actual = entry.key().split("\\s", 2)[0];
        String type = requireNonNullElse(values.find(KEY_TYPE), actual);
        if (!SHORT_TYPES.getOrDefault(type, type).equals(actual)) {
            throw new BadValue("type is " + type + ", but the key is of the type " + actual);
        } else if (values.has(OPTIONS) && !entry.options().isEmpty()) {
            throw new BadValue("options are given twice: in options, and before the key");
        }
        return entry.withOptions(KeyOptions.checkForm(entry.options()));
    }

    @Override
    public Plan plan(View view) {
        Plan plan = new Plan();
        for (String option : unknownOptions) {
            plan.say(Level.WARNING, "OpenSSH has no key option '" + option + "', and refuses a key that has it");
        }
        boolean absent = values.get(ENSURE) == Presence.ABSENT;
        String name = values.get(USER);
        Optional<Accounts.User> user = view.accounts().findUser(name);
        if (absent && user.isEmpty() && !values.has(TARGET)) {
            view.restsOnCommands();
            return plan;
        }
        // A key is also taken out of a central file when its user is gone.
        Accounts.User owner = user.orElseGet(
                () -> absent ? new Accounts.User(name, -1, -1, "", Path.of("/"), "") : User.expected(name, view));
        KeyFile file = new KeyFile(owner, values.find(TARGET), view);
        Entry before = file.find();
        if (!before.exists()) {
            view.restsOnCommands(before.path());
        }
        Text old = before.content().text(null);
        Text text = old;
        for (KeyEntry key : keys) {
            text = absent ? text.remove(linesWith(key, text)) : with(key, text);
        }
        Entry after = absent ? before : file.prepare(before, plan);
        return plan.add(
                new Change.Become(before, text.sameAs(old) ? after : after.withContent(Content.of(text, null))));
    }

    private static List<Integer> linesWith(KeyEntry key, Text text) {
        return text.where(line -> line.contains(key.identity())
                && KeyEntry.parse(line)
                        .filter(entry -> entry.identity().equals(key.identity()))
                        .isPresent());
    }

    /** Every line with the key gets the options, since sshd lets the key in by any of them. */
    private Text with(KeyEntry key, Text text) {
        List<Integer> lines = linesWith(key, text);
        return lines.isEmpty()
                ? text.append(List.of(adjusted(key, key)))
                : text.rewrite(lines, line -> adjusted(KeyEntry.parse(line).orElseThrow(), key));
    }

    private String adjusted(KeyEntry found, KeyEntry key) {
        KeyEntry entry =
                values.has(COMMENT) ? found.withComment(values.get(COMMENT).strip()) : found;
        if (values.has(OPTIONS)) {
            List<String> options = values.get(OPTIONS).stream()
                    .filter(option -> !option.isEmpty())
                    .toList();
            return entry.withOptions(String.join(",", options)).line();
        }
        return (key.options().isEmpty() ? entry : entry.withOptions(key.options())).line();
    }

    @Override
    public @Nullable Path path() {
        return values.find(TARGET);
    }

    @Override
    public boolean managesContent() {
        return values.has(TARGET);
    }

    @Override
    public List<Need> needs() {
        Need user = Need.user(values.get(USER));
        Path target = path();
        return target == null ? List.of(user) : List.of(user, Need.file(target), Need.folderOf(target));
    }
}
