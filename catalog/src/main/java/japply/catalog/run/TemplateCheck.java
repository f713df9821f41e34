package japply.catalog.run;

import japply.catalog.Failure;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Warning;
import japply.catalog.files.StagedFiles;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.plan.Need;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tries a catalog's templates without a run, as far as the run itself does not bring them. */
public final class TemplateCheck {
    private TemplateCheck() {}

    /** Returns the warnings, or throws a {@link Refusal} with every template that would fail. */
    public static List<Warning> of(Catalog catalog) {
        StagedFiles files = new StagedFiles();
        List<Declaration> resources =
                catalog.declarations().stream().filter(it -> !it.isBundle()).toList();
        Set<Need> managed = resources.stream()
                .flatMap(it -> it.resource().provides().stream())
                .collect(Collectors.toSet());
        boolean hasCommands = resources.stream()
                .anyMatch(it -> it.resource().bringsFiles() || it.resource().guardContext() != null);
        List<Warning> warnings = new ArrayList<>();
        List<Mistake> mistakes = new ArrayList<>();
        for (Declaration declaration : resources) {
            try {
                if (declaration.resource().needs().stream()
                        .noneMatch(need -> need.kind() == Need.Kind.FILE && managed.contains(need))) {
                    declaration
                            .resource()
                            .checkTemplates(files)
                            .notes()
                            .forEach(note -> warnings.add(new Warning(declaration.source(), note.text())));
                }
            } catch (Failure e) {
                String message = declaration + ": " + e.getMessage();
                if (e.isAboutSomethingMissing() && hasCommands) {
                    warnings.add(new Warning(
                            declaration.source(), message, "the run fails unless a command makes it first"));
                } else {
                    mistakes.add(new Mistake(declaration.source(), message, ""));
                }
            }
        }
        if (!mistakes.isEmpty()) {
            throw new Refusal(mistakes);
        }
        return warnings;
    }
}
