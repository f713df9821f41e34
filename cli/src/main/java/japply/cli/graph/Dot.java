package japply.cli.graph;

import japply.api.LoadedCatalog.Dependency;
import japply.api.LoadedCatalog.Member;
import japply.api.LoadedCatalog.Reason;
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
    void edge(Dependency edge) {
        Member from = edge.from();
        Member to = edge.to();
        StringJoiner style = new StringJoiner(", ", " [", "]").setEmptyValue("");
        if (!label(edge).isEmpty()) {
            style.add("label=" + label(edge) + ", style=dashed, color="
                    + (edge.reason() == Reason.WHEN ? "darkgreen" : "blue"));
        } else if (edge.reason() == Reason.AUTOMATIC) {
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
