package japply.dsl.declare;

import japply.catalog.Manifest;
import japply.catalog.Secrets;
import japply.catalog.Source;
import japply.catalog.schema.Types;
import japply.dsl.compiled.Compiled;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a running script needs from whoever loads it. */
public interface ScriptContext {
    Declarations declarations();

    Types types();

    Secrets secrets();

    Map<?, ?> params();

    /** Declares a parameter, and returns its value. */
    @Nullable
    Object param(List<?> arguments, Source source);

    Map<String, Object> facts();

    PrintStream out();

    /** Returns the value of the file's last line, also when the file was loaded earlier. */
    @Nullable
    Object include(Path path, boolean optional);

    /** Makes the manifest's constant declarations from {@code from} up to {@code to}. */
    @Nullable
    Object replay(Manifest manifest, Compiled compiled, int from, int to);

    /** Whether the manifests are still being loaded, so that mistakes can be collected. */
    boolean isLoading();
}
