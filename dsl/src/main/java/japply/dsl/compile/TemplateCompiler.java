package japply.dsl.compile;

import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Source;
import japply.dsl.compiled.Compiled;
import japply.dsl.compiled.Translation;
import japply.dsl.script.TemplateScript;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.Phases;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.messages.Message;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;

/** Compiles a template's script. Throws {@link Refusal} for what Groovy cannot read. */
public final class TemplateCompiler {
    private TemplateCompiler() {}

    public static Compiled compile(Translation translation) {
        CompilationUnit compilation = Compilations.of(TemplateScript.class);
        SourceUnit unit = compilation.addSource(Compiled.SCRIPT + ".groovy", translation.script() + "return\n");
        try {
            compilation.compile(Phases.CONVERSION);
            List<ClassNode> scripts = unit.getAST().getClasses().stream()
                    .filter(ClassNode::isScript)
                    .toList();
            scripts.forEach(new ConditionWeaver(unit)::visitClass);
            compilation.compile(Phases.SEMANTIC_ANALYSIS);
            scripts.forEach(new TemplateWeaver(unit)::visitClass);
            return new Compiled(List.of(), Compilations.finish(compilation), Set.of());
        } catch (MultipleCompilationErrorsException e) {
            throw Compilations.refusal(e, error -> mistake(error, translation));
        }
    }

    private static Mistake mistake(Message error, Translation translation) {
        if (!(error instanceof SyntaxErrorMessage syntax)) {
            return new Mistake(
                    translation.at(0), "Groovy cannot compile the template", "if it has thousands of tags, use a loop");
        }
        int line = syntax.getCause().getStartLine();
        String problem = Compilations.wordsOf(syntax);
        if (translation.isAtEnd(line) || problem.equals("Unexpected input: '{'")) {
            return new Mistake(
                    translation.at(line), "syntax error: a block or bracket is left open", "a block ends with <% } %>");
        }
        Source source = translation.at(line);
        // This bracket is the one that the script puts around a printed value.
        boolean inValue =
                problem.equals("Unexpected input: '('") && source.text().contains("<%=");
        return new Mistake(
                source,
                "syntax error: " + (inValue ? "the code here is no complete value" : problem),
                hint(problem, source));
    }

    private static String hint(String problem, Source source) {
        if (problem.endsWith("'else'")) {
            return "else shares its tag with the brace before it: <% } else { %>";
        } else if (source.text().matches(".*<%[-=]?\\s*@.*")) {
            return "a name has no @ here";
        }
        return source.text().matches(".*<%-?\\s*(.*\\bdo\\b|.*\\|\\$?\\w+\\||elsif\\b|if [^(]).*")
                ? "the code is Groovy: <% names.each { name -> %> or <% if (tls) { %>, and then <% } %>"
                : "";
    }
}
