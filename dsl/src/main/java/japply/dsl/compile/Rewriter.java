package japply.dsl.compile;

import static java.util.Objects.requireNonNull;
import static org.codehaus.groovy.ast.tools.GeneralUtils.args;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.classX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.stmt;
import static org.codehaus.groovy.ast.tools.GeneralUtils.varX;

import japply.catalog.schema.Types;
import japply.dsl.compiled.Compiled;
import japply.dsl.script.ManifestScript;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a manifest's syntax tree. Declarations of literals become data, which takes no room in a method; other
 * declarations and arrows become direct calls that carry their line.
 */
final class Rewriter extends Weaver {
    final List<Compiled.Constant> constants = new ArrayList<>();

    private final Set<String> declaring;
    private final Literals literals;
    private final CommandStrings commands;
    private final boolean hasOwnQuery;

    Rewriter(SourceUnit unit, ClassNode script, Types types) {
        super(unit);
        OwnNames own = new OwnNames(unit, script);
        declaring = new HashSet<>(types.names());
        declaring.add("bundle");
        declaring.removeIf(own::mayHide);
        Set<String> bareWords = new HashSet<>(types.bareWords());
        bareWords.removeAll(own.variables);
        literals = new Literals(bareWords);
        commands = new CommandStrings(types);
        hasOwnQuery = own.callables.contains("query");
    }

    /** Whether the statements are all declarations of literals; if so, they are now in {@link #constants}. */
    boolean takeWhole(BlockStatement body) {
        List<Compiled.Constant> all = body.getStatements().stream()
                .map(this::asConstant)
                .takeWhile(Objects::nonNull)
                .toList();
        if (all.size() == body.getStatements().size()) {
            constants.addAll(all);
        }
        return all.size() == body.getStatements().size();
    }

    @Override
    public void visitMethod(MethodNode method) {
        if (!method.isStatic()) {
            super.visitMethod(method);
        }
    }

    @Override
    public void visitBlockStatement(BlockStatement block) {
        List<Statement> rewritten = new ArrayList<>();
        List<Statement> statements = block.getStatements();
        for (int i = 0; i < statements.size(); i++) {
            int from = constants.size();
            // A block's last statement may be its value, so it stays a call that returns its reference.
            for (Compiled.Constant constant;
                    i < statements.size() - 1 && (constant = asConstant(statements.get(i))) != null;
                    i++) {
                constants.add(constant);
            }
            if (constants.size() > from) {
                rewritten.add(stmt(
                        direct("replay", statements.get(i - 1), constX(from, true), constX(constants.size(), true))));
            }
            statements.get(i).visit(this);
            rewritten.add(statements.get(i));
        }
        statements.clear();
        statements.addAll(rewritten);
        Chunks.split(block, block == unit.getAST().getStatementBlock());
    }

    private Compiled.@Nullable Constant asConstant(Statement statement) {
        if (statement instanceof ExpressionStatement line
                && line.getExpression() instanceof MethodCallExpression call
                && isDeclaration(call)
                && literals.listOf(argumentsOf(call)) instanceof List<?> arguments) {
            return new Compiled.Constant(call.getMethodAsString(), call.getLineNumber(), new ArrayList<>(arguments));
        }
        return null;
    }

    static List<Expression> argumentsOf(MethodCallExpression call) {
        return call.getArguments() instanceof TupleExpression tuple
                ? tuple.getExpressions()
                : List.of(call.getArguments());
    }

    /** A call with two plain arguments is left alone, as it may be a string's {@code replace} inside {@code with}. */
    boolean isDeclaration(MethodCallExpression call) {
        List<Expression> arguments = argumentsOf(call);
        return call.isImplicitThis()
                && declaring.contains(call.getMethodAsString())
                && (arguments.size() == 1
                        || arguments.stream()
                                .anyMatch(it -> it instanceof MapExpression || it instanceof ClosureExpression));
    }

    @Override
    public @Nullable Expression transform(@Nullable Expression expression) {
        if (expression instanceof MethodCallExpression call && isDeclaration(call)) {
            List<Expression> written = new ArrayList<>(argumentsOf(call));
            written.replaceAll(argument -> argumentOf(call.getMethodAsString(), argument));
            Expression arguments = new ListExpression(written);
            return direct(
                    "declareAt", call, constX(call.getLineNumber(), true), constX(call.getMethodAsString()), arguments);
        } else if (expression instanceof MethodCallExpression call
                && call.isImplicitThis()
                && "query".equals(call.getMethodAsString())
                && !hasOwnQuery) {
            call.setArguments(call.getArguments().transformExpression(CommandStrings::asCommand));
        } else if (expression != null && Watched.isMarked(expression)) {
            return Watched.asDirectCall(expression.transformExpression(this));
        } else if (expression instanceof BinaryExpression arrow
                && arrow.getOperation().getText().equals(">>")) {
            Expression left = requireNonNull(transform(arrow.getLeftExpression()));
            return direct(
                    "arrowAt",
                    arrow,
                    constX(arrow.getOperation().getStartLine(), true),
                    left,
                    requireNonNull(transform(arrow.getRightExpression())));
        }
        return super.transform(
                expression instanceof MapEntryExpression entry
                        ? commands.inAnyType(literals.withQuotedWord(entry))
                        : expression);
    }

    private Expression argumentOf(String type, Expression argument) {
        if (!(argument instanceof MapExpression attributes)) {
            return requireNonNull(transform(commands.asTitle(type, argument)));
        }
        List<MapEntryExpression> entries = new ArrayList<>();
        for (MapEntryExpression entry : attributes.getMapEntryExpressions()) {
            entries.add((MapEntryExpression)
                    commands.inType(type, literals.withQuotedWord(entry)).transformExpression(this));
        }
        return new MapExpression(entries);
    }

    private static Expression direct(String method, ASTNode position, Expression... arguments) {
        return direct(ManifestScript.class, method, position, arguments);
    }

    /** Calls a static method with the script and the arguments. With its target known, the call needs none of Groovy's slow first dispatch. */
    static Expression direct(Class<?> owner, String method, ASTNode position, Expression... arguments) {
        ClassNode base = ClassHelper.make(owner);
        List<Expression> all = new ArrayList<>(List.of(varX("this")));
        Collections.addAll(all, arguments);
        MethodCallExpression call = callX(classX(base), method, args(all));
        call.setImplicitThis(false);
        call.setMethodTarget(base.getDeclaredMethods(method).get(0));
        call.setSourcePosition(position);
        return call;
    }
}
