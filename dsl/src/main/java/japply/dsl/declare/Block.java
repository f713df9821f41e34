package japply.dsl.declare;

import japply.catalog.plan.Code;
import java.util.function.BooleanSupplier;

/** A closure from a manifest, without Groovy's types. As a guard, it is asked for its truth. */
public interface Block extends BooleanSupplier, Code {
    void run(Object... arguments);

    /** How many arguments it takes; any more are dropped. */
    int parameterCount();
}
