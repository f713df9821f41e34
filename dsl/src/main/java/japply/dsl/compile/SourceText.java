package japply.dsl.compile;

import japply.catalog.Manifest;
import java.util.List;
import org.codehaus.groovy.ast.ASTNode;

/** How the nodes of a syntax tree were spelt, which the tree itself no longer shows. */
final class SourceText {
    private final List<String> lines;

    SourceText(Manifest manifest) {
        this.lines = manifest.text().lines().toList();
    }

    boolean isInQuotes(ASTNode node) {
        String start = node.getLineNumber() < 1 ? "" : sourceOf(node, node.getLineNumber());
        return start.startsWith("'") || start.startsWith("\"");
    }

    String lineAt(int number) {
        return number <= lines.size() ? lines.get(number - 1) : "";
    }

    String textBefore(ASTNode node) {
        String line = lineAt(node.getLineNumber());
        return line.substring(
                0,
                line.offsetByCodePoints(
                        0, Math.min(line.codePointCount(0, line.length()), node.getColumnNumber() - 1)));
    }

    /** Its first line, from where it starts. */
    String textFrom(ASTNode node) {
        return lineAt(node.getLineNumber()).substring(textBefore(node).length());
    }

    /** The part of one line that the node covers. Columns count code points, from 1. */
    String sourceOf(ASTNode node, int number) {
        String line = lineAt(number);
        int length = line.codePointCount(0, line.length());
        int from = number == node.getLineNumber() ? Math.min(length, node.getColumnNumber() - 1) : 0;
        int to = number == node.getLastLineNumber() ? Math.min(length, node.getLastColumnNumber() - 1) : length;
        return line.substring(line.offsetByCodePoints(0, from), line.offsetByCodePoints(0, Math.max(from, to)));
    }
}
