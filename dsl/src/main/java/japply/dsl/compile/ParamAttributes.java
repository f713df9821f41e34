package japply.dsl.compile;

import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;

import japply.dsl.script.RuntimeChecks;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.SpreadMapExpression;

/** Wraps the attributes that are read from {@code params}, so that a missing parameter can be told from a null. */
final class ParamAttributes {
    private final ParamNames params;
    private final Rewriter rewriter;
    private final Set<String> ownCallables;

    ParamAttributes(ParamNames params, Rewriter rewriter, Set<String> ownCallables) {
        this.params = params;
        this.rewriter = rewriter;
        this.ownCallables = ownCallables;
    }

    /** Whether it is, or may turn out to be, a declaration. A type that a manifest defines is not known before the run. */
    boolean mayDeclare(MethodCallExpression call) {
        String name = call.getMethodAsString();
        return call.isImplicitThis() && !ownCallables.contains(name) && !"merge".equals(name);
    }

    /** Changes the named arguments of {@code transformed}, which is the copy of {@code call} that will be compiled. */
    void watch(MethodCallExpression call, MethodCallExpression transformed) {
        for (Expression argument : mayDeclare(call) ? Rewriter.argumentsOf(transformed) : List.<Expression>of()) {
            if (argument instanceof MapExpression map) {
                map.getMapEntryExpressions().forEach(entry -> entry.setValueExpression(watched(entry, call)));
            }
        }
    }

    private Expression watched(MapEntryExpression entry, MethodCallExpression call) {
        boolean isBuiltIn = rewriter.isDeclaration(call);
        Expression type = constX(String.valueOf(call.getMethodAsString()));
        Expression value = entry.getValueExpression();
        List<String> keys = params.keysOf(value, false);
        if (entry.getKeyExpression() instanceof SpreadMapExpression) {
            return Rewriter.direct(RuntimeChecks.class, "spread", value, value, constX(isBuiltIn, true), type);
        } else if (keys == null || !(entry.getKeyExpression() instanceof ConstantExpression)) {
            return value;
        }
        return isBuiltIn
                ? Rewriter.direct(RuntimeChecks.class, "attribute", value, value, listOf(keys))
                : Rewriter.direct(
                        RuntimeChecks.class,
                        "ownAttribute",
                        value,
                        value,
                        listOf(keys),
                        type,
                        constX(entry.getKeyExpression().getText()));
    }

    static Expression listOf(List<String> keys) {
        return new ListExpression(keys.stream().map(ConstantExpression::new).collect(Collectors.<Expression>toList()));
    }
}
