package japply.dsl.compile;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.Manifest;
import japply.catalog.Refusal;
import japply.catalog.Source;
import japply.dsl.compiled.Compiled;
import japply.dsl.script.ManifestScript;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassCodeVisitorSupport;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.Phases;
import org.codehaus.groovy.control.SourceUnit;

/**
 * Finds the {@code param} and {@code include} calls of a manifest by reading it. None of its code runs, so asking a
 * manifest for its help is safe, and works where loading it would fail.
 */
public final class ParamCalls {
    /** Stands for a value that is only known when the manifest runs. */
    public static final Object WORKED_OUT = new Object();

    /** {@code subject} is the parameter's name or the included path, or else {@link #WORKED_OUT}. */
    public record Found(boolean isInclude, Object subject, Map<String, Object> options, Source source) {}

    private final Literals literals = new Literals(Set.of());
    private final Map<String, Object> variables = new HashMap<>();
    private final List<Found> found = new ArrayList<>();

    private ParamCalls() {}

    /** Throws {@link Refusal} for a syntax error. */
    public static List<Found> in(Manifest manifest) {
        CompilationUnit compilation = Compilations.of(ManifestScript.class);
        SourceUnit unit = compilation.addSource(Compiled.SCRIPT + ".groovy", manifest.text());
        try {
            compilation.compile(Phases.CONVERSION);
        } catch (MultipleCompilationErrorsException e) {
            throw Compilations.refusal(e, error -> ManifestCompiler.mistake(error, manifest));
        }
        ParamCalls calls = new ParamCalls();
        unit.getAST().getClasses().stream()
                .filter(ClassNode::isScript)
                .forEach(script -> calls.read(unit, script, manifest));
        return calls.found;
    }

    private void read(SourceUnit unit, ClassNode script, Manifest manifest) {
        boolean hasOwnParam = new OwnNames(unit, script).has("param");
        new ClassCodeVisitorSupport() {
            @Override
            protected SourceUnit getSourceUnit() {
                return unit;
            }

            @Override
            public void visitBinaryExpression(BinaryExpression expression) {
                super.visitBinaryExpression(expression);
                String name = expression.getLeftExpression().getText();
                if (expression instanceof DeclarationExpression && !variables.containsKey(name)) {
                    variables.put(name, valueOf(expression.getRightExpression()));
                } else if (expression.getOperation().getText().matches("[-+*/?]?=|<<")) {
                    variables.put(name, WORKED_OUT);
                }
            }

            @Override
            public void visitMethodCallExpression(MethodCallExpression call) {
                super.visitMethodCallExpression(call);
                String name = call.isImplicitThis() ? call.getMethodAsString() : null;
                if ("include".equals(name) || ("param".equals(name) && !hasOwnParam)) {
                    note(call, manifest.at(call.getLineNumber()));
                }
            }
        }.visitClass(script);
    }

    private void note(MethodCallExpression call, Source source) {
        Object subject = WORKED_OUT;
        Map<String, Object> options = new HashMap<>();
        int positional = 0;
        for (Expression argument : Rewriter.argumentsOf(call)) {
            if (argument instanceof MapExpression map) {
                for (MapEntryExpression entry : map.getMapEntryExpressions()) {
                    Object value = valueOf(entry.getValueExpression());
                    if (entry.getKeyExpression() instanceof ConstantExpression key) {
                        options.put(key.getText(), value);
                    } else {
                        addAll(value, options);
                    }
                }
            } else if (positional++ == 0) {
                subject = valueOf(argument);
            } else {
                addAll(valueOf(argument), options);
            }
        }
        found.add(new Found("include".equals(call.getMethodAsString()), subject, options, source));
    }

    /** Options that cannot be read may say anything, also that the default is a secret. */
    private static void addAll(Object spread, Map<String, Object> options) {
        if (spread instanceof Map<?, ?> map) {
            map.forEach((key, value) -> options.put(String.valueOf(key), value == null ? "" : value));
        } else {
            Stream.of("type", "secret", "optional").forEach(name -> options.putIfAbsent(name, WORKED_OUT));
        }
    }

    private Object valueOf(Expression expression) {
        if (expression instanceof VariableExpression variable) {
            return variables.getOrDefault(variable.getName(), WORKED_OUT);
        } else if (expression instanceof ConstantExpression constant) {
            return requireNonNullElse(constant.getValue(), "");
        }
        Object value = literals.valueOf(expression);
        return value instanceof List<?> || value instanceof Map<?, ?> ? value : WORKED_OUT;
    }
}
