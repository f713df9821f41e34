package japply.dsl.compile;

import static java.util.Objects.requireNonNull;
import static org.codehaus.groovy.ast.tools.GeneralUtils.assignX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.plusX;

import japply.catalog.Manifest;
import japply.dsl.compiled.Compiled;
import japply.dsl.script.RuntimeChecks;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.BooleanExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;

/**
 * Puts a call of {@link RuntimeChecks} around each value that only the run can show to be a slip. Being part of the compiled
 * manifest, the checks are also made when it comes from the cache.
 */
final class CheckWeaver extends ClassCodeExpressionTransformer {
    /** Marks a sum or a call for {@link Rewriter} to hand to {@link RuntimeChecks}, unless it turns out to be a command. */
    static final String WATCHED = "japply.watched";

    /** The parameters that the manifest names, even where it never gets to read them. */
    final Set<String> namedParams = new HashSet<>();

    private final ParamNames params;
    /** The maps that are written in a call, which must stay maps for the call to be seen as a declaration. */
    private final Set<Expression> arguments = new HashSet<>();

    private final SourceUnit unit;
    private final NumberSuffixes suffixes;
    private final ParamAttributes attributes;
    private boolean sawParamsInMap;

    CheckWeaver(SourceUnit unit, ClassNode script, Manifest manifest, Rewriter rewriter) {
        this.unit = unit;
        this.suffixes = new NumberSuffixes(manifest);
        OwnNames own = new OwnNames(unit, script);
        this.params = new ParamNames(own.has("param"));
        this.attributes = new ParamAttributes(params, rewriter, own.callables);
    }

    @Override
    protected SourceUnit getSourceUnit() {
        return unit;
    }

    /** Skips static methods, which cannot reach the script, and annotated ones, which may be compiled statically. */
    @Override
    public void visitMethod(MethodNode method) {
        if (!method.isStatic()
                && (method.isScriptBody() || method.getAnnotations().isEmpty())) {
            params.inside(method.getParameters(), () -> super.visitMethod(method));
        }
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        Parameter variable = loop.getValueVariable();
        params.inside(variable == null ? null : new Parameter[] {variable}, () -> super.visitForLoop(loop));
    }

    @Override
    public @Nullable Expression transform(@Nullable Expression expression) {
        if (expression == null
                || (expression instanceof DeclarationExpression field
                        && !field.getAnnotations().isEmpty())) {
            // A @Field is set before the script has its context, which the checks need.
            return expression;
        }
        List<String> keys = params.keysOf(expression, true);
        if (keys != null && !keys.isEmpty()) {
            namedParams.add(keys.get(0));
        }
        if (expression instanceof ClosureExpression closure) {
            params.inside(closure.getParameters(), () -> closure.getCode().visit(this));
            return closure;
        } else if (expression instanceof ConstantExpression constant) {
            return suffixes.watched(constant);
        } else if (expression instanceof BooleanExpression
                || (expression instanceof BinaryExpression logic
                        && logic.getOperation().getText().matches("&&|\\|\\|"))) {
            return expression.transformExpression(this::condition);
        } else if (expression instanceof MethodCallExpression call) {
            return call(call);
        } else if (expression instanceof MapExpression map) {
            return map(map);
        } else if (expression instanceof BinaryExpression append
                && append.getOperation().getText().equals("+=")
                && append.getLeftExpression() instanceof VariableExpression variable
                && params.keysOf(append.getRightExpression(), true) != null) {
            Expression sum = plusX(variable, append.getRightExpression());
            sum.setSourcePosition(append);
            Expression assignment = assignX(variable, sum);
            assignment.setSourcePosition(append);
            return transform(assignment);
        }
        Expression transformed = expression.transformExpression(this);
        if (expression instanceof BinaryExpression sum && mayHideSlip(sum)) {
            transformed.putNodeMetaData(WATCHED, true);
        }
        if (expression instanceof BinaryExpression assignment
                && org.codehaus.groovy.syntax.Types.isAssignment(
                        assignment.getOperation().getType())) {
            if (transformed instanceof BinaryExpression store) {
                watchEntry(store);
            }
            params.assign(
                    assignment.getLeftExpression().getText(),
                    assignment.getOperation().getText().equals("=")
                            ? params.keysOf(assignment.getRightExpression(), false)
                            : null);
        }
        return transformed;
    }

    /** Whether it is a sum that may build a path, or may join a map that holds a parameter to another. */
    private boolean mayHideSlip(BinaryExpression sum) {
        return sum.getOperation().getText().equals("+")
                && Stream.of(sum.getRightExpression(), sum.getLeftExpression())
                        .anyMatch(term -> sawParamsInMap
                                || params.keysOf(term, true) != null
                                || (term instanceof BinaryExpression inner
                                        ? mayHideSlip(inner)
                                        : CommandStrings.isOfLiterals(term)
                                                && term.getText().contains("/")));
    }

    /** Has {@code options.age = params.age} noted like an entry that was written in the map. */
    private void watchEntry(BinaryExpression store) {
        Expression value = store.getRightExpression();
        List<String> keys = params.keysOf(value, false);
        if (keys != null
                && store.getOperation().getText().equals("=")
                && store.getLeftExpression() instanceof PropertyExpression entry
                && entry.getObjectExpression() instanceof VariableExpression map
                && !map.isSuperExpression()
                && entry.getProperty() instanceof ConstantExpression name) {
            sawParamsInMap = true;
            store.setRightExpression(Rewriter.direct(
                    RuntimeChecks.class, "entry", value, map, name, value, ParamAttributes.listOf(keys)));
        }
    }

    private Expression map(MapExpression map) {
        MapExpression reads = new MapExpression();
        for (MapEntryExpression entry : map.getMapEntryExpressions()) {
            List<String> keys = params.keysOf(entry.getValueExpression(), false);
            if (keys != null && entry.getKeyExpression() instanceof ConstantExpression name) {
                reads.addMapEntryExpression(constX(name.getValue()), ParamAttributes.listOf(keys));
            }
        }
        Expression transformed = map.transformExpression(this);
        if (reads.getMapEntryExpressions().isEmpty() || arguments.contains(map)) {
            return transformed;
        }
        sawParamsInMap = true;
        return Rewriter.direct(RuntimeChecks.class, "map", map, transformed, reads);
    }

    private Expression condition(Expression test) {
        List<String> keys = params.keysOf(test, true);
        Expression value = requireNonNull(transform(test));
        return keys == null
                ? value
                : Rewriter.direct(
                        RuntimeChecks.class,
                        "condition",
                        test,
                        constX(test.getLineNumber(), true),
                        value,
                        ParamAttributes.listOf(keys));
    }

    private Expression call(MethodCallExpression call) {
        suffixes.refuseInWithin(call);
        arguments.addAll(Rewriter.argumentsOf(call));
        if (params.keysOf(call, true) == null
                && Stream.concat(Stream.of(call.getObjectExpression()), Rewriter.argumentsOf(call).stream())
                        .anyMatch(it -> List.of().equals(params.keysOf(it, true)))) {
            namedParams.add(Compiled.ANY_PARAM);
        }
        MethodCallExpression transformed = (MethodCallExpression) call.transformExpression(this);
        if (call.getObjectExpression() instanceof GStringExpression
                && String.valueOf(call.getMethodAsString()).matches("toString|trim|strip")
                && !call.isSpreadSafe()
                && Rewriter.argumentsOf(call).isEmpty()) {
            transformed.putNodeMetaData(WATCHED, true);
        }
        attributes.watch(call, transformed);
        return transformed;
    }
}
