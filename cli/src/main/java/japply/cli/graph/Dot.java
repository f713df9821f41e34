package japply.cli.graph;

import japply.catalog.graph.Declaration;
import japply.catalog.graph.Edge;
import java.util.StringJoiner;

/** Graphviz's language. An edge needs a node at each end, so every bundle holds an unseen one. */
final class Dot extends GraphDrawing {
    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
    }

    @Override
    void begin() {
        out.append("digraph japply {\n  compound=true; rankdir=LR; fontname=Helvetica;\n");
        out.append("  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica];\n");
        out.append("  edge [fontname=Helvetica];\n");
    }

    @Override
    void openBundle(String id, String label, String indent) {
        out.append(
                indent + "subgraph cluster_" + id + " {\n" + indent + "  label=" + quoted(label) + "; color=gray50;\n");
        out.append(indent + "  " + id + " [shape=point, style=invis];\n");
    }

    @Override
    void closeBundle(String indent) {
        out.append(indent + "}\n");
    }

    @Override
    void resource(String id, String label, String fill, String indent) {
        out.append(indent + id + " [label=" + quoted(label) + (fill.isEmpty() ? "" : ", fillcolor=\"" + fill + "\"")
                + "];\n");
    }

    @Override
    void edge(Edge edge) {
        Declaration from = edge.from().declaration();
        Declaration to = edge.to().declaration();
        StringJoiner style = new StringJoiner(", ", " [", "]").setEmptyValue("");
        if (!label(edge).isEmpty()) {
            style.add("label=" + label(edge) + ", style=dashed, color="
                    + (edge.reason() == Edge.Reason.WHEN ? "darkgreen" : "blue"));
        } else if (edge.reason() == Edge.Reason.AUTOMATIC) {
            style.add("color=gray50");
        }
        if (from.isBundle()) {
            style.add("ltail=cluster_" + id(from));
        }
        if (to.isBundle()) {
            style.add("lhead=cluster_" + id(to));
        }
        out.append("  " + id(from) + " -> " + id(to) + style + ";\n");
    }

    @Override
    void end() {
        out.append("}\n");
    }
}
