package japply.dsl.compile;

import japply.catalog.Manifest;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.ClassCodeVisitorSupport;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.IfStatement;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;

/** Finds what is valid Groovy, but would quietly do something other than its writer meant. */
final class GroovyPitfalls extends ClassCodeVisitorSupport {
    /** To Groovy these are a space, a backspace and a control character; three digits are a deliberate octal escape. */
    private static final Pattern PATTERN_ESCAPE =
            Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*(\\\\(?:[sb]|[1-7](?![0-7]{2})))");

    /** Groovy takes the name in the shell's {@code ${NAME:-default}} for a label, and drops it. */
    private static final Pattern SHELL_DEFAULT = Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*\\$\\{(\\w+):");

    private static final Set<String> ELSE_IF = Set.of("elsif", "elif", "elseif");

    private final List<Mistake> mistakes = new ArrayList<>();
    private final Set<Expression> meantAsOctal = new HashSet<>();
    private final SourceUnit unit;
    private final ClassNode script;
    private final Manifest manifest;
    private final SourceText text;

    private GroovyPitfalls(SourceUnit unit, ClassNode script, Manifest manifest) {
        this.script = script;
        this.unit = unit;
        this.manifest = manifest;
        this.text = new SourceText(manifest);
    }

    /** Throws {@link Refusal} if there are any. */
    static void check(SourceUnit unit, ClassNode script, Manifest manifest) {
        GroovyPitfalls pitfalls = new GroovyPitfalls(unit, script, manifest);
        pitfalls.visitClass(script);
        if (!pitfalls.mistakes.isEmpty()) {
            throw new Refusal(pitfalls.mistakes);
        }
    }

    @Override
    protected SourceUnit getSourceUnit() {
        return unit;
    }

    /** Groovy reads {@code name: value} at the start of a line as a label, which would drop the attribute. */
    @Override
    public void visitExpressionStatement(ExpressionStatement statement) {
        List<String> labels = statement.getStatementLabels();
        if (labels != null && !labels.isEmpty()) {
            mistakes.add(new Mistake(
                    manifest.at(statement.getLineNumber()),
                    "'" + labels.get(0) + ":' stands alone",
                    SyntaxHints.isInBracedMap(manifest.at(statement.getLineNumber()))
                            ? SyntaxHints.BRACED_MAP
                            : "is a comma missing at the end of the line before?"));
        }
        int line = statement.getLineNumber();
        if (line > 0
                && text.textBefore(statement).isBlank()
                && text.lineAt(line).matches("\\s*\\+(?!\\+).*")) {
            mistakes.add(new Mistake(
                    manifest.at(line),
                    "a line that starts with + does not continue the line before",
                    "put the + at the end of the line before"));
        }
        super.visitExpressionStatement(statement);
    }

    @Override
    public void visitConstantExpression(ConstantExpression constant) {
        if (constant.getValue() instanceof String && text.isInQuotes(constant)) {
            checkEscapes(constant);
        } else if (constant.getValue() instanceof Integer number && constant.getLineNumber() > 0) {
            checkOctal(constant, number);
        }
        int line = constant.getLineNumber();
        if (constant.getValue() instanceof Number && line > 0) {
            String rest = text.textFrom(constant);
            UnquotedText.afterNumber(text.sourceOf(constant, line), rest)
                    .ifPresent(bad -> mistakes.add(bad.at(manifest.at(line))));
        }
    }

    @Override
    public void visitIfElse(IfStatement statement) {
        if (statement.getBooleanExpression().getExpression() instanceof BinaryExpression test
                && test.getOperation().getText().equals("=")
                && test.getRightExpression() instanceof ConstantExpression) {
            mistakes.add(new Mistake(
                    manifest.at(statement.getLineNumber()),
                    "a single = assigns, so this condition compares nothing",
                    "write =="));
        }
        super.visitIfElse(statement);
    }

    private void checkOctal(ConstantExpression constant, int number) {
        String written = text.sourceOf(constant, constant.getLineNumber());
        if (number > 7 && written.matches("0\\d+") && !meantAsOctal.contains(constant)) {
            mistakes.add(new Mistake(
                    manifest.at(constant.getLineNumber()),
                    "Groovy reads " + written + " as the octal number " + number,
                    "write it in quotes: '" + written + "'"));
        }
    }

    /** A number as a mode is refused later, together with the manifest's other mistakes. */
    @Override
    public void visitMapEntryExpression(MapEntryExpression entry) {
        if (entry.getKeyExpression().getText().equals("mode")) {
            meantAsOctal.add(entry.getValueExpression());
        }
        if (entry.getValueExpression() instanceof BinaryExpression value && value.getLineNumber() > 0) {
            String written = text.sourceOf(value, value.getLineNumber());
            (entry.getKeyExpression().getText().equals("value")
                            ? UnquotedText.asSetting(written)
                            : UnquotedText.asValue(written))
                    .ifPresent(bad -> mistakes.add(bad.at(manifest.at(value.getLineNumber()))));
        }
        if (entry.getKeyExpression().getText().matches("onlyif|unless")
                && isCommandInBraces(entry.getValueExpression())) {
            mistakes.add(new Mistake(
                    manifest.at(entry.getValueExpression().getLineNumber()),
                    "in braces the command is not run: it is only text, which always counts as true",
                    "leave out the braces, or write { query('command').ok }"));
        }
        super.visitMapEntryExpression(entry);
    }

    private static boolean isCommandInBraces(Expression guard) {
        if (guard instanceof ClosureExpression closure
                && closure.getCode() instanceof BlockStatement body
                && body.getStatements().size() == 1
                && body.getStatements().get(0) instanceof ExpressionStatement only) {
            Expression first = only.getExpression() instanceof GStringExpression string
                    ? string.getStrings().get(0)
                    : only.getExpression();
            return first instanceof ConstantExpression
                    && first.getText().stripLeading().contains(" ");
        }
        return false;
    }

    @Override
    public void visitBinaryExpression(BinaryExpression operation) {
        if (operation.getOperation().getText().matches("[&|^]=?|[=!]=")) {
            Collections.addAll(meantAsOctal, operation.getLeftExpression(), operation.getRightExpression());
        }
        super.visitBinaryExpression(operation);
    }

    @Override
    public void visitGStringExpression(GStringExpression string) {
        if (text.isInQuotes(string)) {
            string.getStrings().forEach(this::checkEscapes);
            for (int line = string.getLineNumber(); line <= string.getLastLineNumber(); line++) {
                Matcher shell = SHELL_DEFAULT.matcher(text.sourceOf(string, line));
                if (shell.find()) {
                    mistakes.add(
                            new Mistake(
                                    manifest.at(line),
                                    "in double quotes, ${" + shell.group(1) + ":...} is Groovy code, not the shell's",
                                    "for the shell's, use single quotes or write \\${; a default in Groovy is ${name ?: 'default'}"));
                }
            }
        }
        visitListOfExpressions(string.getValues());
    }

    /** Groovy reads {@code bundle 'a' { }} as a call of a method named a. */
    @Override
    public void visitMethodCallExpression(MethodCallExpression call) {
        if (lastArgument(call) instanceof MethodCallExpression inner
                && inner.isImplicitThis()
                && text.isInQuotes(inner.getMethod())
                && lastArgument(inner) instanceof ClosureExpression) {
            mistakes.add(new Mistake(
                    manifest.at(call.getLineNumber()),
                    "the arguments before a block need brackets",
                    "node".equals(call.getMethodAsString()) && !new OwnNames(unit, script).callables.contains("node")
                            ? "for one host, write if (facts.networking.hostname == 'name') { ... }"
                            : "write " + call.getMethodAsString() + "(...) { ... }"));
        } else if (!call.isImplicitThis()
                && call.getObjectExpression() instanceof VariableExpression type
                && text.isInQuotes(call.getMethod())
                && text.textBefore(call.getMethod()).stripTrailing().endsWith(type.getName())) {
            // Groovy reads file 'a' content: 'b' as file.a(content: 'b').
            mistakes.add(new Mistake(
                    manifest.at(call.getLineNumber()),
                    "a comma is missing after the title",
                    "write " + type.getName() + " 'title', name: value"));
        }
        checkElse(call);
        super.visitMethodCallExpression(call);
    }

    /** Groovy reads a block that is followed by {@code elsif (...)} as a closure to call, inside the first branch. */
    private void checkElse(MethodCallExpression call) {
        String name = call.getMethodAsString();
        if (name != null
                && ELSE_IF.contains(name)
                && (call.getObjectExpression() instanceof ClosureExpression
                        || (call.isImplicitThis()
                                && !new OwnNames(unit, script).callables.contains(name)
                                && lastArgument(call) instanceof ClosureExpression))) {
            mistakes.add(new Mistake(
                    manifest.at(call.getMethod().getLineNumber()),
                    "Groovy has no '" + name + "'",
                    "write: } else if (...) {"));
        }
    }

    private static @Nullable Expression lastArgument(MethodCallExpression call) {
        List<Expression> arguments = Rewriter.argumentsOf(call);
        return arguments.isEmpty() ? null : arguments.get(arguments.size() - 1);
    }

    private void checkEscapes(ASTNode node) {
        for (int line = Math.max(1, node.getLineNumber()); line <= node.getLastLineNumber(); line++) {
            Matcher escape = PATTERN_ESCAPE.matcher(text.sourceOf(node, line));
            if (escape.find()) {
                String written = escape.group(1);
                String meaning = written.equals("\\s") ? "a space" : "a control character";
                mistakes.add(new Mistake(
                        manifest.at(line),
                        "in quotes, Groovy reads " + written + " as " + meaning,
                        "double the backslash, or write the text between slashes: /" + written + "/"));
            }
        }
    }
}
