package japply.resources.packages;

import japply.catalog.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The table in which dnf 4 and dnf 5 show a transaction. They have no other way to tell what they would do. */
record DnfTable(List<RpmPackage> arriving, List<RpmPackage> leaving) {
    private static final Pattern ARRIVING = Pattern.compile(
            "(Installing( (weak )?dependencies| group(/module)? packages)?|Upgrading|Downgrading|Reinstalling):");
    private static final Pattern LEAVING = Pattern.compile("Removing( dependent packages| unused dependencies)?:");
    private static final Pattern HARMLESS =
            Pattern.compile("(Skipping|Changing reason|\\(add |(Enabling|Installing) module ).*");

    private static final Pattern ROW = Pattern.compile(" (\\S+) +(\\w+) +(\\S+-\\S+) +\\S.*");
    private static final Pattern REPLACED_4 = Pattern.compile(" +replacing +(\\S+)\\.(\\w+) (\\S+-\\S+)");
    private static final Pattern REPLACED_5 = Pattern.compile(" +replacing (\\S*) +(\\w+) +(\\S+-\\S+) +\\S.*");

    /** Empty if the text has no table. */
    static Optional<DnfTable> read(String text) {
        // A row that is too wide goes on in the next line, further to the right.
        List<String> lines =
                text.replaceAll("\n {2,}+(?!replacing )", " ").lines().toList();
        if (lines.stream().noneMatch(DnfTable::isSummary)) {
            return Optional.empty();
        }
        DnfTable table = new DnfTable(new ArrayList<>(), new ArrayList<>());
        String heading = "";
        for (String line : lines.stream()
                .dropWhile(line -> !line.matches(" ?Package +Arch.*"))
                .skip(1)
                .takeWhile(line -> !isSummary(line))
                .filter(line -> !line.matches("[= ]*"))
                .toList()) {
            if (line.startsWith(" ")) {
                table.add(heading, line.stripTrailing());
            } else {
                heading = line.strip();
            }
        }
        if (heading.isEmpty()) {
            throw unreadable(text.strip());
        }
        return Optional.of(table);
    }

    private static boolean isSummary(String line) {
        return line.startsWith("Transaction Summary");
    }

    private void add(String heading, String line) {
        if (HARMLESS.matcher(heading).matches()) {
            return;
        } else if (line.startsWith("  ")) {
            RpmPackage replaced = row(REPLACED_4.matcher(line).matches() ? REPLACED_4 : REPLACED_5, line);
            // dnf 5 also lists the version that an upgrade replaces, at times without its name.
            if (!replaced.name().isEmpty()
                    && arriving.stream().noneMatch(one -> one.names().equals(replaced.names()))) {
                leaving.add(replaced);
            }
        } else if (ARRIVING.matcher(heading).matches()) {
            arriving.add(row(ROW, line));
        } else if (LEAVING.matcher(heading).matches()) {
            leaving.add(row(ROW, line));
        } else {
            throw unreadable(heading + line);
        }
    }

    private static RpmPackage row(Pattern shape, String line) {
        Matcher row = shape.matcher(line);
        if (!row.matches()) {
            throw unreadable(line.strip());
        }
        return new RpmPackage(row.group(1), row.group(2), RpmVersion.of(row.group(3)));
    }

    private static Failure unreadable(String part) {
        return new Failure("cannot tell what dnf would do from this part of its answer: " + part);
    }
}
