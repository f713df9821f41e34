package japply.resources.accounts;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;

/** What /etc/shadow holds of a user: the password, its lock and its ageing, and the account's last day. */
final class Password {
    private static final String NEVER = "-1";

    /** The forms of crypt(5), and the marks that stand for no password. */
    private static final String HASH_OR_LOCK = "|x|[!*].*|\\$[^$]+\\$.+|[./\\w]{13}|_[./\\w]{19}";

    private static final Kind<String> DAYS = Kinds.TEXT.map("number of days, or -1", Password::days);

    private static final Attribute<String> HASH =
            Attribute.of("password", User.FIELD, "The password's hash. It is never shown, nor put on a command line.");
    private static final Attribute<Boolean> LOCKED = Attribute.of(
                    "locked",
                    Kinds.BOOLEAN,
                    "Whether the password is locked. SSH keys still work; `expiry` ends all logins.")
            .alias("password_lock");
    private static final Attribute<String> EXPIRY = Attribute.of(
            "expiry", Kinds.TEXT.map("YYYY-MM-DD, or absent", Password::day), "The day on which the account expires.");
    private static final Attribute<String> MIN_AGE =
            Attribute.of("password_min_age", DAYS, "How long a password must be kept.");
    private static final Attribute<String> MAX_AGE =
            Attribute.of("password_max_age", DAYS, "How long a password may be kept.");
    private static final Attribute<String> WARN_DAYS =
            Attribute.of("password_warn_days", DAYS, "How long before a password's end the user is warned.");

    static final List<Attribute<?>> ATTRIBUTES = List.of(HASH, LOCKED, EXPIRY, MIN_AGE, MAX_AGE, WARN_DAYS);

    private final Values values;
    private final String user;

    Password(Values values, String user) {
        this.values = values;
        this.user = user;
        if (Boolean.FALSE.equals(values.find(LOCKED))
                && values.has(HASH)
                && values.get(HASH).startsWith("!")) {
            throw new BadValue("a password that starts with ! is locked, which locked: false contradicts");
        }
    }

    private static String days(String text) {
        if (!text.matches("-1|\\d{1,9}")) {
            throw Kinds.expected("a number of days, or -1 for none", text);
        }
        return Integer.toString(Integer.parseInt(text));
    }

    /** /etc/shadow counts days from 1970. Its tools read 0 in two ways, so that day is refused. */
    private static String day(String text) {
        try {
            if (text.equals("absent")) {
                return NEVER;
            }
            long day = LocalDate.parse(text).toEpochDay();
            if (day > 0) {
                return Long.toString(day);
            }
        } catch (DateTimeParseException noDate) {
            // It is refused below, with the days that are too early.
        }
        throw Kinds.expected("a day after 1970-01-01 as 'YYYY-MM-DD', or absent", text);
    }

    /** Adds the commands that are due, and returns what they do in words. */
    List<String> addTo(Plan plan, boolean isNew, View view) {
        if (ATTRIBUTES.stream().noneMatch(values::has)) {
            return List.of();
        }
        List<String> row = isNew
                ? List.of(user, "!")
                : AccountFiles.rows("/etc/shadow", view).stream()
                        .filter(fields -> fields.get(0).equals(user))
                        .findFirst()
                        .orElseThrow(() -> new Failure(user + " has no line in /etc/shadow"));
        if (values.has(HASH) && !values.get(HASH).matches(HASH_OR_LOCK)) {
            plan.say(
                    Level.WARNING,
                    "password is not a hash, so " + user
                            + " cannot log in with it, and /etc/shadow holds it as plain text;"
                            + " `openssl passwd -6` makes a hash");
        }
        List<String> done = new ArrayList<>();
        addHash(AccountFiles.field(row, 1), plan).ifPresent(done::add);
        // What useradd gives a new user depends on the machine, so all that is declared is set.
        IntFunction<Optional<String>> now = index -> isNew
                ? Optional.empty()
                : Optional.of(AccountFiles.field(row, index).replaceFirst("^$", NEVER));
        ShadowCall ageing = new ShadowCall()
                .option("--mindays", values.find(MIN_AGE), now.apply(3))
                .option("--maxdays", values.find(MAX_AGE), now.apply(4))
                .option("--warndays", values.find(WARN_DAYS), now.apply(5))
                .option("--expiredate", values.find(EXPIRY), now.apply(7));
        if (!ageing.isEmpty()) {
            plan.execute(ageing.execution("chage", user));
            done.add(ageing.summary());
        }
        return done;
    }

    private Optional<String> addHash(String now, Plan plan) {
        Boolean locked = values.find(LOCKED);
        String hash = Objects.requireNonNullElse(values.find(HASH), now);
        String unlocked = hash.replaceFirst("^!+", "");
        String wanted = locked == null || locked == hash.startsWith("!") ? hash : locked ? "!" + hash : unlocked;
        if (wanted.equals(now)) {
            return Optional.empty();
        } else if (wanted.isEmpty() && !values.has(HASH)) {
            throw new Failure(
                    user + " has no password, so unlocking would let anyone in; password: '*' allows only keys");
        }
        // chpasswd also restarts the password's age, which a lock must not do.
        if (wanted.equals("!" + now) || now.equals("!" + wanted)) {
            boolean lock = wanted.length() > now.length();
            if (!wanted.isEmpty()) {
                plan.execute(Execution.of(Command.tool("usermod", lock ? "--lock" : "--unlock", user)));
                return Optional.of(lock ? "locked" : "unlocked");
            }
        }
        plan.execute(Execution.of(Command.tool("chpasswd", "--encrypted")
                .reading((user + ":" + wanted + "\n").getBytes(StandardCharsets.UTF_8))));
        return Optional.of("set the password");
    }
}
