package japply.dsl.compile;

import japply.catalog.Manifest;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Source;
import japply.catalog.schema.Types;
import japply.dsl.compiled.Compiled;
import japply.dsl.script.ManifestScript;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.Phases;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.messages.Message;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;

/** Compiles a manifest. Throws {@link Refusal} for what Groovy cannot read. */
public final class ManifestCompiler {
    private ManifestCompiler() {}

    public static Compiled compile(Manifest manifest, Types types) {
        return compile(manifest, manifest.text(), types);
    }

    private static Compiled compile(Manifest manifest, String code, Types types) {
        CompilationUnit compilation = Compilations.of(ManifestScript.class);
        SourceUnit unit = compilation.addSource(Compiled.SCRIPT + ".groovy", code);
        try {
            compilation.compile(Phases.CONVERSION);
            List<ClassNode> classes = unit.getAST().getClasses();
            if (!classes.isEmpty() && classes.stream().noneMatch(ClassNode::isScript) && code.equals(manifest.text())) {
                return compile(manifest, code + "\n;" + IncludedClasses.mapOf(classes), types);
            }
            return finish(compilation, unit, manifest, types);
        } catch (MultipleCompilationErrorsException e) {
            throw Compilations.refusal(e, error -> mistake(error, manifest));
        } catch (StackOverflowError e) {
            throw new Refusal(List.of(new Mistake(manifest.at(0), "it is nested too deeply to compile", "")));
        }
    }

    private static Compiled finish(CompilationUnit compilation, SourceUnit unit, Manifest manifest, Types types) {
        ModuleNode module = unit.getAST();
        ClassNode script = module.getClasses().stream()
                .filter(ClassNode::isScript)
                .findFirst()
                .orElse(null);
        if (script == null || module.getPackage() != null) {
            throw new Refusal(List.of(
                    new Mistake(manifest.at(1), "a manifest is a script of declarations, with no package line", "")));
        }
        GroovyPitfalls.check(unit, script, manifest);
        Rewriter rewriter = new Rewriter(unit, script, types);
        boolean onlyStatements = module.getClasses().size() == 1
                && module.getMethods().isEmpty()
                && module.getImports().isEmpty()
                && module.getStaticStarImports().isEmpty()
                && module.getStaticImports().isEmpty();
        boolean needsGroovy = !(onlyStatements && rewriter.takeWhole(module.getStatementBlock()));
        Map<String, byte[]> classes = Map.of();
        Set<String> namedParams = Set.of();
        if (needsGroovy) {
            if (manifest.text().contains("include")) {
                new IncludedClasses(compilation, unit).visitClass(script);
            }
            CheckWeaver weaver = new CheckWeaver(unit, script, manifest, rewriter);
            weaver.visitClass(script);
            namedParams = weaver.namedParams;
            new ConditionWeaver(unit).visitClass(script);
            LoopVariables loops = new LoopVariables(unit);
            script.getMethods().stream()
                    .map(MethodNode::getCode)
                    .filter(Objects::nonNull)
                    .forEach(code -> code.visit(loops));
            rewriter.visitClass(script);
            classes = Compilations.finish(compilation);
        }
        return new Compiled(rewriter.constants, classes, namedParams);
    }

    static Mistake mistake(Message error, Manifest manifest) {
        if (!(error instanceof SyntaxErrorMessage syntax)) {
            StringWriter text = new StringWriter();
            error.write(new PrintWriter(text));
            return text.toString().contains("too large")
                    ? new Mistake(
                            manifest.at(0),
                            "one statement is too large for the JVM",
                            "keep long data in a file, for read_data or source:")
                    : new Mistake(
                            manifest.at(0), text.toString().lines().findFirst().orElse(""), "");
        }
        int lastLine = (int) manifest.text().lines().count();
        if (syntax.getCause().getStartLine() > lastLine) {
            return new Mistake(
                    manifest.at(lastLine),
                    "syntax error: the manifest ends too early",
                    "is a brace or bracket left open, a comma left over, or a value such as 80% without quotes?");
        }
        Source source = manifest.at(syntax.getCause().getStartLine());
        String problem = Compilations.wordsOf(syntax);
        return new Mistake(
                source,
                "syntax error at column " + syntax.getCause().getStartColumn() + ": " + problem,
                SyntaxHints.at(source, syntax.getCause().getStartColumn()));
    }
}
