package japply.cli.graph;

import japply.api.LoadedCatalog.Dependency;
import japply.api.LoadedCatalog.Member;
import japply.api.LoadedCatalog.Reason;
import java.util.Set;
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
            style.add("label=" + label(edge) + ", style=dashed, color=" + colour(edge.reason()));
        } else if (edge.reason() == Reason.AUTOMATIC) {
            style.add("color=" + colour(edge.reason()));
        }
        if (from.isBundle()) {
            style.add("ltail=cluster_" + id(from));
        }
        if (to.isBundle()) {
            style.add("lhead=cluster_" + id(to));
        }
        out.append("  " + id(from) + " -> " + id(to) + style + ";\n");
    }

    private static String colour(Reason reason) {
        return switch (reason) {
            case ORDER -> "black";
            case AUTOMATIC -> "gray50";
            case REFRESH -> "blue";
            case WHEN -> "darkgreen";
        };
    }

    /** The legend is the graph's caption, so that a program which reads the graph finds no extra nodes. */
    @Override
    void legend(Set<Reason> edges, Set<Fill> fills) {
        out.append("  label=<<table border=\"0\"><tr><td colspan=\"2\"><b>Legend</b></td></tr>\n");
        for (Reason reason : edges) {
            String arrow = reason == Reason.REFRESH || reason == Reason.WHEN ? "- - &#8594;" : "&#8212;&#8594;";
            legendRow("<td><font color=\"" + colour(reason) + "\">" + arrow + "</font></td>", meaning(reason));
        }
        fills.forEach(fill -> legendRow("<td border=\"1\" bgcolor=\"" + fill.colour + "\"> </td>", fill.meaning));
        out.append("  </table>>;\n");
    }

    private void legendRow(String sample, String meaning) {
        out.append("    <tr>" + sample + "<td align=\"left\">" + meaning + "</td></tr>\n");
    }

    @Override
    void end() {
        out.append("}\n");
    }
}
