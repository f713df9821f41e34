package japply.dsl.compile;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.Variable;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ClosureListExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.IfStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.stmt.TryCatchStatement;
import org.codehaus.groovy.ast.stmt.WhileStatement;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;

/**
 * Gives each round of a {@code for} loop its own variable. Groovy has one for all rounds, so guards and late values, which
 * are called after the loop has ended, would all see the last value. The loop's head gets a hidden variable instead, which
 * its body copies.
 */
final class LoopVariables extends CodeVisitorSupport {
    private static final String HIDDEN = "japply$";

    private final SourceUnit unit;
    private int closuresSeen;

    LoopVariables(SourceUnit unit) {
        this.unit = unit;
    }

    @Override
    public void visitClosureExpression(ClosureExpression closure) {
        closuresSeen++;
        super.visitClosureExpression(closure);
    }

    @Override
    public void visitBlockStatement(BlockStatement block) {
        block.getStatements().replaceAll(this::rewritten);
    }

    @Override
    public void visitIfElse(IfStatement choice) {
        choice.getBooleanExpression().visit(this);
        choice.setIfBlock(rewritten(choice.getIfBlock()));
        choice.setElseBlock(rewritten(choice.getElseBlock()));
    }

    @Override
    public void visitWhileLoop(WhileStatement loop) {
        loop.getBooleanExpression().visit(this);
        loop.setLoopBlock(rewritten(loop.getLoopBlock()));
    }

    private Statement rewritten(Statement statement) {
        if (!(statement instanceof ForStatement loop)) {
            statement.visit(this);
            return statement;
        }
        loop.getCollectionExpression().visit(this);
        int before = closuresSeen;
        loop.setLoopBlock(rewritten(loop.getLoopBlock()));
        if (closuresSeen == before) {
            return loop;
        }
        return loop.getCollectionExpression() instanceof ClosureListExpression head
                ? counting(loop, head)
                : overItems(loop);
    }

    private static Statement overItems(ForStatement loop) {
        BlockStatement body = new BlockStatement();
        Parameter index = loop.getIndexVariable();
        ForStatement fresh = new ForStatement(
                index == null ? null : hide(index, body),
                hide(loop.getValueVariable(), body),
                loop.getCollectionExpression(),
                body);
        body.addStatement(loop.getLoopBlock());
        fresh.setSourcePosition(loop);
        fresh.copyStatementLabels(loop);
        return fresh;
    }

    private static Parameter hide(Parameter variable, BlockStatement body) {
        body.addStatement(copyOf(variable));
        return new Parameter(variable.getOriginType(), HIDDEN + variable.getName());
    }

    private static Statement copyOf(Variable variable) {
        return GeneralUtils.declS(
                new VariableExpression(variable.getName(), variable.getOriginType()),
                new VariableExpression(HIDDEN + variable.getName()));
    }

    /** The body may change a counter, so its copy is handed back to the head after each round. */
    private Statement counting(ForStatement loop, ClosureListExpression head) {
        Map<String, Variable> counters = new LinkedHashMap<>();
        head.getExpression(0).visit(new CodeVisitorSupport() {
            @Override
            public void visitDeclarationExpression(DeclarationExpression declaration) {
                if (!declaration.isMultipleAssignmentDeclaration()) {
                    counters.put(declaration.getVariableExpression().getName(), declaration.getVariableExpression());
                }
            }
        });
        BlockStatement body = new BlockStatement();
        BlockStatement handBack = new BlockStatement();
        counters.forEach((name, counter) -> {
            body.addStatement(copyOf(counter));
            handBack.addStatement(
                    GeneralUtils.assignS(new VariableExpression(HIDDEN + name), new VariableExpression(name)));
        });
        body.addStatement(new TryCatchStatement(loop.getLoopBlock(), handBack));
        loop.setLoopBlock(body);
        loop.setCollectionExpression(head.transformExpression(new Hiding(unit, counters.keySet())));
        return loop;
    }

    private static final class Hiding extends Weaver {
        private final Set<String> names;

        Hiding(SourceUnit unit, Set<String> names) {
            super(unit);
            this.names = names;
        }

        @Override
        public @Nullable Expression transform(@Nullable Expression expression) {
            if (expression instanceof VariableExpression variable && names.contains(variable.getName())) {
                return new VariableExpression(HIDDEN + variable.getName(), variable.getOriginType());
            }
            return super.transform(expression);
        }
    }
}
