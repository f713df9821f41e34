package japply.catalog.plan;

import japply.catalog.process.CommandLine;
import java.util.function.BooleanSupplier;

/** A test that decides whether a resource is applied. */
public sealed interface Guard {
    record Shell(CommandLine line) implements Guard {}

    record Code(BooleanSupplier test) implements Guard {}
}
