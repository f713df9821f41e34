package japply.dsl.compile;

import static org.codehaus.groovy.ast.tools.GeneralUtils.assignX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.stmt;
import static org.codehaus.groovy.ast.tools.GeneralUtils.varX;

import java.util.ArrayList;
import java.util.List;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.VariableScope;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.BreakStatement;
import org.codehaus.groovy.ast.stmt.ContinueStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.ast.stmt.Statement;

/**
 * Keeps a long block under the JVM's 64 KB limit for a method. Each stretch of statements ends in a closure that holds
 * the rest, so variables stay in scope and a {@code return} still ends it all.
 */
final class Chunks {
    private static final int STATEMENTS = 150;

    /** A closure can take in at most 254 variables. */
    private static final int MOST_VARIABLES = 200;

    private Chunks() {}

    static void split(BlockStatement block, boolean isScriptBody) {
        List<Statement> statements = block.getStatements();
        if (statements.size() <= STATEMENTS || (!isScriptBody && jumps(block))) {
            return;
        }
        List<ExpressionStatement> definitions = statements.stream()
                .filter(Chunks::isPlainDefinition)
                .map(ExpressionStatement.class::cast)
                .toList();
        if (isScriptBody && definitions.size() > MOST_VARIABLES) {
            definitions.forEach(Chunks::moveToBinding);
        }
        for (int from = (statements.size() - 1) / STATEMENTS * STATEMENTS; from > 0; from -= STATEMENTS) {
            List<Statement> tail = statements.subList(from, statements.size());
            ClosureExpression rest =
                    new ClosureExpression(null, new BlockStatement(new ArrayList<>(tail), new VariableScope()));
            rest.setSourcePosition(tail.get(0));
            MethodCallExpression call = callX(rest, "call");
            call.setImplicitThis(false);
            tail.clear();
            statements.add(stmt(call));
        }
    }

    private static boolean isPlainDefinition(Statement statement) {
        return statement instanceof ExpressionStatement line
                && line.getExpression() instanceof DeclarationExpression definition
                && !definition.isMultipleAssignmentDeclaration()
                && definition.getVariableExpression().isDynamicTyped()
                && definition.getAnnotations().isEmpty()
                && !(definition.getRightExpression() instanceof EmptyExpression);
    }

    private static void moveToBinding(ExpressionStatement line) {
        DeclarationExpression definition = (DeclarationExpression) line.getExpression();
        Expression assignment =
                assignX(varX(definition.getVariableExpression().getName()), definition.getRightExpression());
        assignment.setSourcePosition(definition);
        line.setExpression(assignment);
    }

    /** Whether the block may be left by a jump, which cannot cross a closure. */
    private static boolean jumps(BlockStatement block) {
        boolean[] found = {false};
        block.visit(new CodeVisitorSupport() {
            @Override
            public void visitClosureExpression(ClosureExpression expression) {}

            @Override
            public void visitReturnStatement(ReturnStatement statement) {
                found[0] = true;
            }

            @Override
            public void visitBreakStatement(BreakStatement statement) {
                found[0] = true;
            }

            @Override
            public void visitContinueStatement(ContinueStatement statement) {
                found[0] = true;
            }
        });
        return found[0];
    }
}
