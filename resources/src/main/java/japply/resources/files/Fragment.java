package japply.resources.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.FileView;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.process.Context;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Part;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.content.GivenText;
import japply.resources.edit.Writing;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One piece of a file, as Puppet's {@code concat::fragment}. The {@code file} at its target does the writing. */
public final class Fragment implements Part {
    private static final Attribute<Path> TARGET =
            Attribute.of("target", Kinds.PATH, "The file that it is a part of.").required();
    private static final Attribute<Origin> SOURCE =
            Attribute.of("source", Origin.KIND, "A file or an address that has the text.");
    private static final Attribute<String> ORDER = Attribute.of(
                    "order", Kinds.NAME, "Its place in the file. Numbers sort as numbers, and before words.")
            .orElse("10");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    static final Comparator<Fragment> IN_ORDER = Comparator.<Fragment, Boolean>comparing(it -> !it.numbered)
            .thenComparing(it -> it.number)
            .thenComparing(it -> it.afterNumber)
            .thenComparing(Fragment::title);

    public static final ResourceType TYPE = ResourceType.of(
            "fragment",
            "Gives one piece of a file that is put together from several.",
            "fragment 'greeting', target: 'motd', order: 1, content: 'Welcome\\n'",
            Fragment::new,
            List.of(
                    TARGET,
                    GivenText.CONTENT,
                    SOURCE,
                    GivenText.TEMPLATE,
                    GivenText.DATA,
                    GivenText.ESCAPE,
                    Writing.STRICT,
                    ORDER));

    private final Values values;
    private final GivenText given;
    private final boolean numbered;
    private final BigDecimal number;
    private final String afterNumber;

    private Fragment(Values values) {
        values.atMostOne(GivenText.CONTENT, SOURCE, GivenText.TEMPLATE);
        GivenText.check(values);
        this.values = values;
        this.given = new GivenText(values);
        if (!given.isGiven() && !values.has(SOURCE)) {
            throw new BadValue("it has no text", "give content, source or template");
        }
        Matcher start = NUMBER.matcher(values.get(ORDER));
        this.numbered = start.lookingAt();
        this.number = numbered ? new BigDecimal(start.group()) : BigDecimal.ZERO;
        this.afterNumber = values.get(ORDER).substring(numbered ? start.end() : 0);
    }

    String title() {
        return values.title();
    }

    @Override
    public Plan plan(View view) {
        Plan plan = new Plan();
        return plan.contribute(Content.of(bytes(view, plan)));
    }

    private byte[] bytes(View view, Plan plan) {
        if (given.isGiven()) {
            return given.text(view.files(), plan).getBytes(UTF_8);
        } else if (values.get(SOURCE) instanceof Origin.Local local && view.isSensitive(local.path())) {
            plan.hideDiff();
        }
        return Origin.of(values, SOURCE)
                .fetch(view, false, Context.DEFAULT_TIMEOUT)
                .requireFile()
                .content()
                .bytes();
    }

    /** Its text, if that can be known without its turn: no code is run for it, and nothing is downloaded. */
    Optional<byte[]> plainText(View view) {
        boolean plain = values.has(SOURCE) ? values.get(SOURCE) instanceof Origin.Local : !given.isGroovy();
        try {
            return plain && values.late().isEmpty() ? Optional.of(bytes(view, new Plan())) : Optional.empty();
        } catch (Failure unreadable) {
            return Optional.empty();
        }
    }

    @Override
    public Plan checkTemplates(FileView files) {
        return given.checkTemplate(files);
    }

    @Override
    public ResourceType wholeType() {
        return ManagedFile.TYPE;
    }

    @Override
    public Path path() {
        return values.get(TARGET);
    }

    @Override
    public List<Need> needs() {
        return values.find(SOURCE) instanceof Origin.Local local ? List.of(Need.file(local.path())) : given.needs();
    }
}
