package japply.api;

import japply.catalog.rehearsal.Copy;
import japply.dsl.data.DataFile;
import japply.dsl.facts.Facts;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Gives a rehearsal the real machine's facts where its copy differs: in the network, the mounts and the signs in /run. */
final class FactsOfMachine {
    private FactsOfMachine() {}

    static void layOver(Facts ofCopy) {
        Map<Object, Object> real =
                new LinkedHashMap<>((Map<?, ?>) Objects.requireNonNull(DataFile.read(Copy.FACTS_OF_MACHINE)));
        real.keySet().retainAll(List.of("networking", "mountpoints", "virtual", "is_virtual"));
        if (real.get("networking") instanceof Map<?, ?> networking) {
            // The copy has the names too, and the second run must see them as the first has left them.
            Map<?, ?> addresses = new LinkedHashMap<>(networking);
            addresses.keySet().removeAll(List.of("hostname", "domain", "fqdn"));
            real.put("networking", addresses);
        }
        ofCopy.overlay(Collections.singletonMap("mountpoints", null));
        ofCopy.overlay(real);
    }
}
