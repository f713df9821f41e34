package japply.dsl.compile;

import japply.catalog.Manifest;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.ClassCodeVisitorSupport;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.control.SourceUnit;

/** Finds what is valid Groovy, but would quietly do something other than its writer meant. */
final class Slips extends ClassCodeVisitorSupport {
    /** To Groovy these are a space, a backspace and a control character; three digits are a deliberate octal escape. */
    private static final Pattern PATTERN_ESCAPE =
            Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*(\\\\(?:[sb]|[1-7](?![0-7]{2})))");

    private final List<Mistake> mistakes = new ArrayList<>();
    private final SourceUnit unit;
    private final Manifest manifest;
    private final List<String> lines;

    private Slips(SourceUnit unit, Manifest manifest) {
        this.unit = unit;
        this.manifest = manifest;
        this.lines = manifest.text().lines().toList();
    }

    /** Throws {@link Refusal} if there are any. */
    static void check(SourceUnit unit, ClassNode script, Manifest manifest) {
        Slips slips = new Slips(unit, manifest);
        slips.visitClass(script);
        if (!slips.mistakes.isEmpty()) {
            throw new Refusal(slips.mistakes);
        }
    }

    @Override
    protected SourceUnit getSourceUnit() {
        return unit;
    }

    /** Groovy reads {@code name: value} at the start of a line as a label, which would drop the attribute. */
    @Override
    public void visitExpressionStatement(ExpressionStatement statement) {
        List<String> labels = statement.getStatementLabels();
        if (labels != null && !labels.isEmpty()) {
            mistakes.add(new Mistake(
                    manifest.at(statement.getLineNumber()),
                    "'" + labels.get(0) + ":' stands alone",
                    "is a comma missing at the end of the line before?"));
        }
        super.visitExpressionStatement(statement);
    }

    @Override
    public void visitConstantExpression(ConstantExpression constant) {
        if (constant.getValue() instanceof String && isInQuotes(constant)) {
            checkEscapes(constant);
        }
    }

    @Override
    public void visitGStringExpression(GStringExpression string) {
        if (isInQuotes(string)) {
            string.getStrings().forEach(this::checkEscapes);
        }
        visitListOfExpressions(string.getValues());
    }

    private boolean isInQuotes(ASTNode node) {
        String start = node.getLineNumber() < 1 ? "" : sourceOf(node, node.getLineNumber());
        return start.startsWith("'") || start.startsWith("\"");
    }

    private void checkEscapes(ASTNode node) {
        for (int line = Math.max(1, node.getLineNumber()); line <= node.getLastLineNumber(); line++) {
            Matcher escape = PATTERN_ESCAPE.matcher(sourceOf(node, line));
            if (escape.find()) {
                String written = escape.group(1);
                String meaning = written.equals("\\s") ? "a space" : "a control character";
                mistakes.add(new Mistake(
                        manifest.at(line),
                        "in quotes, Groovy reads " + written + " as " + meaning,
                        "double the backslash, or write the text between slashes: /" + written + "/"));
            }
        }
    }

    /** The part of one line that the node covers. Columns count code points, from 1. */
    private String sourceOf(ASTNode node, int number) {
        String line = number <= lines.size() ? lines.get(number - 1) : "";
        int length = line.codePointCount(0, line.length());
        int from = number == node.getLineNumber() ? Math.min(length, node.getColumnNumber() - 1) : 0;
        int to = number == node.getLastLineNumber() ? Math.min(length, node.getLastColumnNumber() - 1) : length;
        return line.substring(line.offsetByCodePoints(0, from), line.offsetByCodePoints(0, Math.max(from, to)));
    }
}
