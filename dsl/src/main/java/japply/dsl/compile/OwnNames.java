package japply.dsl.compile;

import japply.dsl.declare.TypeNames;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.ast.ClassCodeVisitorSupport;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** The names that a manifest gives a meaning of its own. */
final class OwnNames extends ClassCodeVisitorSupport {
    private static final Set<String> DELEGATING =
            Set.of("with", "tap", "resolveStrategy", "setResolveStrategy", "rehydrate", "metaClass");

    final Set<String> variables = new HashSet<>();

    /** Methods, and variables that are given a closure: calling these declares nothing. */
    final Set<String> callables = new HashSet<>();

    /** Whether a call may reach a method that the manifest does not name: an imported one, or a closure's delegate's. */
    private boolean hasUnseenMethods;

    private final SourceUnit unit;

    OwnNames(SourceUnit unit, ClassNode script) {
        this.unit = unit;
        ModuleNode module = unit.getAST();
        callables.addAll(module.getStaticImports().keySet());
        variables.addAll(callables);
        hasUnseenMethods = !module.getStaticStarImports().isEmpty();
        for (MethodNode method : script.getMethods()) {
            callables.add(method.getName());
            addAll(method.getParameters());
        }
        visitClass(script);
    }

    boolean has(String name) {
        return callables.contains(name) || variables.contains(name);
    }

    /** Whether a call of this name has to be left to Groovy, which tries the manifest's own meanings first. */
    boolean mayHide(String builtIn) {
        return callables.contains(builtIn)
                || (!TypeNames.isReserved(builtIn) && (hasUnseenMethods || variables.contains(builtIn)));
    }

    @Override
    public void visitConstantExpression(ConstantExpression name) {
        hasUnseenMethods |= DELEGATING.contains(name.getText());
    }

    private void addAll(Parameter @Nullable [] parameters) {
        for (Parameter parameter : parameters == null ? Parameter.EMPTY_ARRAY : parameters) {
            variables.add(parameter.getName());
        }
    }

    @Override
    protected SourceUnit getSourceUnit() {
        return unit;
    }

    @Override
    public void visitBinaryExpression(BinaryExpression expression) {
        if (Types.isAssignment(expression.getOperation().getType())) {
            Expression left = expression.getLeftExpression();
            for (Expression target :
                    left instanceof TupleExpression several ? several.getExpressions() : List.of(left)) {
                variables.add(target.getText());
            }
            if (expression.getRightExpression() instanceof ClosureExpression) {
                callables.add(left.getText());
            }
        }
        super.visitBinaryExpression(expression);
    }

    @Override
    public void visitClosureExpression(ClosureExpression expression) {
        addAll(expression.getParameters());
        super.visitClosureExpression(expression);
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        if (loop.getValueVariable() != null) {
            variables.add(loop.getValueVariable().getName());
        }
        super.visitForLoop(loop);
    }
}
