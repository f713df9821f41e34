package japply.dsl.compile;

import japply.catalog.Manifest;
import japply.dsl.compiled.Compiled;
import japply.dsl.script.RuntimeChecks;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;

/**
 * Puts a call of {@link RuntimeChecks} around each value that only the run can show to be a slip. Being part of the compiled
 * manifest, the checks are also made when it comes from the cache.
 */
final class CheckWeaver extends Weaver {
    /** The parameters that the manifest names, even where it never gets to read them. */
    final Set<String> namedParams = new HashSet<>();

    private final ParamNames params;
    /** The maps that are written in what may be a declaration, which must stay maps for it to be seen as one. */
    private final Set<Expression> arguments = new HashSet<>();

    private final NumberSuffixes suffixes;
    private final ParamAttributes attributes;
    private final ParamEntries entries;
    private final Set<String> ownCallables;

    CheckWeaver(SourceUnit unit, ClassNode script, Manifest manifest, Rewriter rewriter) {
        super(unit);
        this.suffixes = new NumberSuffixes(manifest);
        OwnNames own = new OwnNames(unit, script);
        this.params = new ParamNames(own.has("param"));
        this.attributes = new ParamAttributes(params, rewriter, own.callables);
        this.entries = new ParamEntries(params);
        this.ownCallables = own.callables;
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
        } else if (expression instanceof MethodCallExpression call) {
            return call(call);
        } else if (expression instanceof MapExpression map) {
            Expression transformed = map.transformExpression(this);
            return arguments.contains(map) ? transformed : entries.literal(map, transformed);
        }
        Expression plain = Watched.speltOut(expression);
        Expression transformed = plain.transformExpression(this);
        Watched.markIfWatched(transformed, ownCallables);
        if (plain instanceof BinaryExpression assignment
                && org.codehaus.groovy.syntax.Types.isAssignment(
                        assignment.getOperation().getType())) {
            if (transformed instanceof BinaryExpression store) {
                entries.assignment(store);
            }
            params.assign(
                    assignment.getLeftExpression().getText(),
                    assignment.getOperation().getText().equals("=")
                            ? params.keysOf(assignment.getRightExpression(), false)
                            : null);
        }
        return transformed;
    }

    private Expression call(MethodCallExpression call) {
        suffixes.refuseInWithin(call);
        if (attributes.mayDeclare(call)) {
            arguments.addAll(Rewriter.argumentsOf(call));
        }
        if (params.keysOf(call, true) == null
                && Stream.concat(Stream.of(call.getObjectExpression()), Rewriter.argumentsOf(call).stream())
                        .anyMatch(it -> List.of().equals(params.keysOf(it, true)))) {
            namedParams.add(Compiled.ANY_PARAM);
        }
        MethodCallExpression transformed = (MethodCallExpression) call.transformExpression(this);
        Watched.markIfWatched(transformed, ownCallables);
        entries.call(transformed);
        attributes.watch(call, transformed);
        return transformed;
    }
}
