package japply.catalog;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Renders Groovy templates for the types, which cannot see Groovy themselves. Whoever loads a manifest provides it. */
public interface GroovyTemplates {
    /** Says that the resource being declared has this template, so that it is tried before anything is touched. */
    void expect(Path template, Source declaration);

    /**
     * Returns the template's result. Throws a {@link Refusal} that names the template's own line.
     *
     * @param escape is applied to each value that the template prints
     */
    String render(Path template, String text, Map<String, Object> data, UnaryOperator<String> escape);

    /** The secrets that a template may have put into its result, which need not have come through its data. */
    List<String> secretsBehind(String text, String result);
}
