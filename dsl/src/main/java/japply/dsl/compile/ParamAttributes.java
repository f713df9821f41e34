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

    /** Changes the named arguments of {@code transformed}, which is the copy of {@code call} that will be compiled. */
    void watch(MethodCallExpression call, MethodCallExpression transformed) {
        boolean isBuiltIn = rewriter.isDeclaration(call);
        boolean mayBeDefined = call.isImplicitThis() && !ownCallables.contains(call.getMethodAsString());
        Expression type = constX(String.valueOf(call.getMethodAsString()));
        for (Expression argument : Rewriter.argumentsOf(transformed)) {
            for (MapEntryExpression entry : argument instanceof MapExpression map
                    ? map.getMapEntryExpressions()
                    : List.<MapEntryExpression>of()) {
                List<String> keys = params.keysOf(entry.getValueExpression(), false);
                if ((isBuiltIn || mayBeDefined) && entry.getKeyExpression() instanceof SpreadMapExpression) {
                    Expression maps = entry.getValueExpression();
                    entry.setValueExpression(
                            Rewriter.direct(RuntimeChecks.class, "spread", maps, maps, constX(isBuiltIn, true), type));
                }
                if (keys != null && entry.getKeyExpression() instanceof ConstantExpression name) {
                    Expression value = entry.getValueExpression();
                    if (isBuiltIn) {
                        entry.setValueExpression(
                                Rewriter.direct(RuntimeChecks.class, "attribute", value, value, listOf(keys)));
                    } else if (mayBeDefined) {
                        entry.setValueExpression(Rewriter.direct(
                                RuntimeChecks.class,
                                "ownAttribute",
                                value,
                                value,
                                listOf(keys),
                                type,
                                constX(name.getText())));
                    }
                }
            }
        }
    }

    static Expression listOf(List<String> keys) {
        return new ListExpression(keys.stream().map(ConstantExpression::new).collect(Collectors.<Expression>toList()));
    }
}
