package japply.api;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Secrets;
import japply.catalog.Source;
import japply.catalog.Warning;
import japply.catalog.graph.Declaration;
import japply.catalog.outcome.ChangedFile;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Report;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Plan;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the engine's objects into the API's records, and takes the secrets out of them. */
final class PlainRecords {
    private PlainRecords() {}

    static LoadedCatalog.Member member(Declaration declaration, Secrets secrets) {
        Declaration bundle = declaration.bundle();
        return new LoadedCatalog.Member(
                declaration.id(),
                declaration.type(),
                secrets.redact(declaration.title()),
                declaration.place().toString(),
                declaration.isBundle(),
                bundle == null ? null : bundle.original().id());
    }

    /** The engine has already taken the secrets out of an outcome. */
    static ResourceResult result(Outcome outcome, Secrets secrets) {
        List<ResourceResult.Note> notes = new ArrayList<>();
        for (Plan.Note note : outcome.notes()) {
            notes.add(new ResourceResult.Note(
                    ResourceResult.Level.valueOf(note.level().name()), note.text()));
        }
        List<CommandFile> files = new ArrayList<>(0);
        for (ChangedFile file : outcome.files()) {
            files.add(new CommandFile(
                    file.path(),
                    CommandFile.Change.valueOf(file.action().name()),
                    CommandFile.Kind.valueOf(file.kind().name()),
                    file.words(),
                    file.diff()));
        }
        Declaration declaration = outcome.declaration();
        return new ResourceResult(
                declaration.id(),
                declaration.type(),
                outcome.title(),
                declaration.place().toString(),
                ResourceResult.Status.valueOf(outcome.status().name()),
                ResourceResult.Remark.valueOf(outcome.remark().name()),
                outcome.message(),
                outcome.doubt(),
                List.copyOf(outcome.steps()),
                outcome.diff(),
                outcome.output(),
                List.copyOf(notes),
                outcome.millis(),
                List.copyOf(files),
                outcome.status() == Status.FAILED ? calls(declaration, secrets) : List.of());
    }

    private static List<ResourceResult.Call> calls(Declaration declaration, Secrets secrets) {
        return declaration.callers().stream()
                .map(call -> new ResourceResult.Call(
                        call.type(), secrets.redact(call.title()), call.place().toString()))
                .toList();
    }

    /** @param made the results that the listener was given, which the report shares */
    static RunReport report(
            Report report,
            IdentityHashMap<Outcome, ResourceResult> made,
            List<Problem> warnings,
            List<String> remarks,
            @Nullable RehearsalReport rehearsal,
            Secrets secrets) {
        List<ResourceResult> all = new ArrayList<>();
        for (Outcome outcome : report.outcomes()) {
            all.add(made.computeIfAbsent(outcome, it -> result(it, secrets)));
        }
        return new RunReport(
                report.run(),
                report.noop(),
                report.recorded() && rehearsal == null,
                report.hasFailure(),
                List.copyOf(all.subList(0, report.own())),
                report.rolledBack(),
                List.copyOf(all.subList(report.own(), all.size())),
                report.putBack().files(),
                report.putBack().left(),
                List.copyOf(warnings),
                List.copyOf(remarks),
                rehearsal);
    }

    static Problem warning(Warning warning, Secrets secrets) {
        return problem(warning.source(), warning.message(), warning.hint(), List.of(), secrets);
    }

    static List<Problem> problems(Throwable thrown, Secrets secrets) {
        if (thrown instanceof Refusal refusal) {
            return tidied(refusal.mistakes()).stream()
                    .map(it -> mistake(it, secrets))
                    .toList();
        }
        boolean foreseen =
                thrown instanceof BadValue || thrown instanceof Failure || thrown instanceof InvalidPathException;
        String message = foreseen
                ? String.valueOf(thrown.getMessage())
                : Failure.unforeseen(thrown).getMessage();
        return List.of(problem(null, message, thrown instanceof BadValue bad ? bad.hint() : "", List.of(), secrets));
    }

    private static Problem mistake(Mistake mistake, Secrets secrets) {
        List<Problem> related = mistake.others().stream()
                .map(other -> problem(other.source(), other.text(), "", List.of(), secrets))
                .toList();
        return problem(mistake.source(), mistake.message(), mistake.hint(), related, secrets);
    }

    private static Problem problem(
            @Nullable Source source, String message, String hint, List<Problem> related, Secrets secrets) {
        return new Problem(
                source == null ? null : secrets.redact(source.toString()),
                secrets.redact(message),
                secrets.redact(hint),
                source == null ? 0 : source.line(),
                source == null ? "" : secrets.redact(withoutHeaders(withoutSecretLiterals(source.text()))),
                related);
    }

    /** A header's value may be a token, so a quoted line ends where its headers start. */
    private static String withoutHeaders(String line) {
        return line.replaceFirst(
                "(\\bheaders['\"]?\\s*:\\s*|\\bAuthorization['\"]?\\s*:\\s*)\\S.*", "$1" + Secrets.MASK);
    }

    /** Sorts mistakes by line, and drops the repeats that a loop makes. */
    private static List<Mistake> tidied(List<Mistake> mistakes) {
        Map<String, Mistake> distinct = new LinkedHashMap<>();
        mistakes.forEach(mistake -> distinct.putIfAbsent(mistake.source() + mistake.message(), mistake));
        return distinct.values().stream()
                .sorted(Comparator.comparing(
                                (Mistake mistake) -> mistake.source().manifest().name())
                        .thenComparing(mistake -> mistake.source().line()))
                .toList();
    }

    /** A line with a syntax error never ran, so its secrets are not known by their text. */
    private static String withoutSecretLiterals(String line) {
        String literal = "(?:'(?:\\\\.|[^'\\\\])*+'|\"(?:\\\\.|[^\"\\\\])*+\"|/[^/]*/)";
        String masked = line.replaceAll(
                "(\\bsecret\\s*\\(?\\s*|\\bpassword:\\s*)(?:" + literal + "++(?=\\s*(?:[,)]|$))|['\"/].*)",
                "$1" + Secrets.MASK);
        return line.matches(".*\\bsensitive:\\s*(?!false)\\S.*")
                ? masked.replaceAll("(:\\s*\\[?)" + literal + ".*?(?=,\\s*\\w+:|$)", "$1" + Secrets.MASK)
                : masked;
    }
}
