package japply.catalog.run;

import japply.catalog.Failure;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Source;
import japply.catalog.Warning;
import japply.catalog.files.StagedFiles;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.plan.Need;
import japply.catalog.plan.Queries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Tries a catalog's templates without a run, as far as the run itself does not bring them. */
public final class TemplateCheck {
    private final StagedFiles files = new StagedFiles();
    private final List<Declaration> resources;
    private final Set<Need> managed = new HashSet<>();
    private final List<Path> copies = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<Mistake, Declaration> inTemplates = new LinkedHashMap<>();
    private final List<Mistake> mistakes = new ArrayList<>();

    private TemplateCheck(Catalog catalog) {
        resources = catalog.declarations().stream().filter(it -> !it.isBundle()).toList();
        for (Declaration declaration : resources) {
            managed.addAll(declaration.resource().provides());
            Path path = declaration.path();
            if (path != null && declaration.resource().managesContent()) {
                managed.add(Need.file(path));
            } else if (path != null
                    && declaration.values().given().stream()
                            .anyMatch(it -> Set.of("source", "target").contains(it.name()))) {
                copies.add(path);
            }
        }
    }

    /** Returns the warnings, or throws a {@link Refusal} with every template that would fail. */
    public static List<Warning> of(Catalog catalog) {
        TemplateCheck check = new TemplateCheck(catalog);
        boolean hasCommands = check.resources.stream()
                .map(Declaration::resource)
                .anyMatch(it -> it.bringsFiles() || it.guardContext() != null);
        for (Declaration declaration : check.resources) {
            try {
                check.attempt(declaration);
            } catch (Failure e) {
                String message = declaration + ": " + e.getMessage();
                if (e.isAboutSomethingMissing() && hasCommands) {
                    check.warnings.add(new Warning(
                            declaration.source(), message, "the run fails unless a command makes it first"));
                } else {
                    check.mistakes.add(new Mistake(declaration.source(), message, ""));
                }
            }
        }
        check.refuseMistakes();
        return check.warnings;
    }

    /** Throws a {@link Refusal} with the mistakes inside the Groovy templates of the resources declared at these lines. */
    public static void atLoad(Catalog catalog, Set<Source> lines) {
        TemplateCheck check = new TemplateCheck(catalog);
        for (Declaration declaration : check.resources) {
            try {
                if (lines.contains(declaration.source())) {
                    check.attempt(declaration);
                }
            } catch (Failure unreadable) {
                // A command may yet make the template, or a guard may hold the resource back. Its turn will tell.
            }
        }
        check.refuseMistakes();
    }

    private void attempt(Declaration declaration) {
        if (!declaration.values().late().isEmpty()
                || declaration.resource().needs().stream().anyMatch(this::comesLater)) {
            return;
        }
        // What a template asks may only be there at its turn, so the trial ends at its first query.
        AtomicBoolean asked = new AtomicBoolean();
        Queries.Asker notYet = command -> {
            asked.set(true);
            throw new Failure("it is too early for a query");
        };
        try {
            Queries.answeredBy(notYet, () -> declaration.resource().checkTemplates(files))
                    .notes()
                    .forEach(note -> warnings.add(new Warning(declaration.source(), note.text())));
        } catch (Refusal e) {
            if (!asked.get()) {
                e.mistakes().forEach(mistake -> inTemplates.putIfAbsent(mistake, declaration));
            }
        }
    }

    private boolean comesLater(Need need) {
        return need.kind() == Need.Kind.FILE
                && (managed.contains(need) || copies.stream().anyMatch(Path.of(need.name())::startsWith));
    }

    private void refuseMistakes() {
        inTemplates.forEach((mistake, user) -> mistakes.add(new Mistake(
                mistake.source(),
                mistake.message(),
                mistake.hint(),
                Stream.concat(
                                Stream.of(new Mistake.Remark(user.source(), "the template of " + user)),
                                user.calls().stream())
                        .toList())));
        if (!mistakes.isEmpty()) {
            throw new Refusal(mistakes);
        }
    }
}
