package japply.dsl.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.expr.ConstructorCallExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.ResolveVisitor;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;

/**
 * Lets a manifest write {@code new Site()} for a class of a file that it includes. That class is unknown to the
 * compiler, so the call becomes {@code Site.newInstance()}, whose name is looked up when the line runs.
 */
final class IncludedClasses extends Weaver {
    private final CompilationUnit compilation;

    IncludedClasses(CompilationUnit compilation, SourceUnit unit) {
        super(unit);
        this.compilation = compilation;
    }

    /** The last line that a file of nothing but classes is given: a map of them by name. */
    static String mapOf(List<ClassNode> classes) {
        return classes.stream()
                .filter(it -> it.getOuterClass() == null)
                .map(it -> it.getNameWithoutPackage() + ": " + it.getNameWithoutPackage())
                .collect(Collectors.joining(", ", "[", "]"));
    }

    @Override
    public @Nullable Expression transform(@Nullable Expression expression) {
        if (expression instanceof ConstructorCallExpression call
                && !call.isSpecialCall()
                && !call.isUsingAnonymousInnerClass()
                && isUnknown(call.getType().getName())) {
            Expression type = new VariableExpression(call.getType().getName());
            type.setSourcePosition(call);
            MethodCallExpression late = new MethodCallExpression(type, "newInstance", transform(call.getArguments()));
            late.setImplicitThis(false);
            late.setSourcePosition(call);
            return late;
        }
        return super.transform(expression);
    }

    private boolean isUnknown(String name) {
        ModuleNode module = unit.getAST();
        List<String> prefixes = new ArrayList<>(List.of(ResolveVisitor.DEFAULT_IMPORTS));
        Collections.addAll(prefixes, "", "java.math.", "java.time.");
        module.getStarImports().forEach(star -> prefixes.add(star.getPackageName()));
        return !name.contains(".")
                && module.getImport(name) == null
                && !module.getStaticImports().containsKey(name)
                && module.getStaticStarImports().isEmpty()
                && module.getClasses().stream().noneMatch(own -> own.getName().equals(name))
                && prefixes.stream()
                        .allMatch(prefix ->
                                compilation.getClassNodeResolver().resolveName(prefix + name, compilation) == null);
    }
}
