package japply.cli.report;

import japply.api.CommandFile;
import japply.api.RehearsalReport;
import japply.api.ResourceResult;
import japply.catalog.Words;
import japply.cli.support.Printable;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** The lines that only the report of a rehearsal has. */
final class RehearsalWords {
    private RehearsalWords() {}

    /** One line for the files that are not listed, or nothing. */
    static String counts(List<CommandFile> files) {
        StringJoiner line = new StringJoiner(", ", "  ", " (-v lists them)\n").setEmptyValue("");
        for (CommandFile.Kind kind : CommandFile.Kind.values()) {
            long count = files.stream().filter(file -> file.kind() == kind).count();
            if (kind != CommandFile.Kind.OTHER && count > 0) {
                line.add(Words.count(count, kind.name().toLowerCase(Locale.ROOT) + " file"));
            }
        }
        return line.toString();
    }

    static String findings(RehearsalReport rehearsal, Palette palette) {
        StringBuilder text = new StringBuilder();
        for (ResourceResult result : rehearsal.changesAgain()) {
            text.append(
                            result.status() == ResourceResult.Status.FAILED
                                    ? palette.red("fails the second time")
                                    : palette.yellow("changes again"))
                    .append(' ')
                    .append(palette.bold(Printable.of(result.label())))
                    .append(result.message().isEmpty() ? "" : ": " + Printable.of(result.message()))
                    .append(palette.faint(" (" + Printable.of(result.source()) + ")"))
                    .append('\n');
        }
        if (!rehearsal.noSecondRun().isEmpty()) {
            text.append("There was no second run, as ")
                    .append(Printable.of(rehearsal.noSecondRun()))
                    .append('\n');
        } else if (rehearsal.changesAgain().isEmpty()) {
            text.append("In a second run, nothing is known to change again.\n");
        }
        if (!rehearsal.readOnly().isEmpty()) {
            text.append("These mounts were read-only: ")
                    .append(Printable.of(String.join(", ", rehearsal.readOnly())))
                    .append('\n');
        }
        return text.toString();
    }
}
