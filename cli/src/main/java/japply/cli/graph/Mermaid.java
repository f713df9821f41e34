package japply.cli.graph;

import japply.api.LoadedCatalog.Dependency;
import japply.api.LoadedCatalog.Reason;
import java.util.Set;
import java.util.regex.Pattern;

/** A Mermaid flowchart. */
final class Mermaid extends GraphDrawing {
    private static final Pattern MARKUP = Pattern.compile("[\"#&<>`$%\\\\*:;]");

    private static String quoted(String text) {
        return "[\""
                + MARKUP.matcher(text)
                        .replaceAll(mark -> "#" + (int) mark.group().charAt(0) + ";") + "\"]\n";
    }

    @Override
    void begin() {
        out.append("flowchart LR\n");
    }

    @Override
    void openBundle(String id, String label, String indent) {
        out.append(indent + "subgraph " + id + quoted(label));
    }

    @Override
    void closeBundle(String indent) {
        out.append(indent + "end\n");
    }

    @Override
    void resource(String id, String label, String fill, String indent) {
        out.append(
                indent + id + quoted(label) + (fill.isEmpty() ? "" : indent + "style " + id + " fill:" + fill + "\n"));
    }

    @Override
    void edge(Dependency edge) {
        String arrow = label(edge).isEmpty() ? " --> " : " -.->|" + label(edge) + "| ";
        out.append("  " + id(edge.from()) + arrow + id(edge.to()) + "\n");
    }

    @Override
    void legend(Set<Reason> edges, Set<Fill> fills) {
        openBundle("legend", "Legend", "  ");
        edges.stream()
                .map(Mermaid::explained)
                .distinct()
                .forEach(text -> resource("legend" + out.length(), text, "", "    "));
        fills.forEach(fill -> resource("legend_" + fill, fill.meaning, fill.colour, "    "));
        closeBundle("  ");
    }

    private static String explained(Reason reason) {
        return switch (reason) {
            case ORDER, AUTOMATIC -> "solid arrow = " + meaning(Reason.ORDER);
            case REFRESH -> "notify = " + meaning(reason);
            case WHEN -> "when = " + meaning(reason);
        };
    }

    @Override
    void end() {}
}
