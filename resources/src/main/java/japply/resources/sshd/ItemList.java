package japply.resources.sshd;

import japply.catalog.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The list on one line, for {@code array_append}. It refuses where adding or removing would mean something else. */
record ItemList(Request request, SshdLine line, Path file) {
    /** The wanted items that have to be added at the end of the line. */
    List<String> missing(List<String> there) {
        List<String> bare = withoutSign(there);
        String sign = sign(there);
        String wantedSign = sign(request.items());
        if (wantedSign.equals("-") != sign.equals("-")) {
            throw cannot("one of the two lists starts with '-' and names what to leave out");
        }
        List<String> missing = withoutSign(request.items()).stream()
                .filter(item -> !bare.contains(item))
                .distinct()
                .toList();
        if (!missing.isEmpty() && !request.keyword().addsUp() && (bare.contains("any") || bare.contains("none"))) {
            throw cannot("that value has to stand alone");
        } else if (request.keyword().name().equals("setenv")
                && missing.stream()
                        .anyMatch(item -> bare.stream().anyMatch(old -> old.startsWith(item.split("=", 2)[0] + "=")))) {
            throw cannot("sshd keeps the first value of a variable");
        }
        return missing;
    }

    /** The line's items without the unwanted ones. */
    List<String> kept() {
        List<String> there = request.itemsOf(line);
        String sign = sign(there);
        if (!sign.isEmpty() && !sign.equals(sign(request.items()))) {
            throw cannot("a list that starts with '" + sign
                    + "' is a change to sshd's defaults, which may have the item too");
        }
        List<String> kept = new ArrayList<>(withoutSign(there));
        kept.removeAll(withoutSign(request.items()));
        if (!kept.isEmpty()) {
            kept.set(0, sign + kept.get(0));
        }
        return kept;
    }

    /** A list of algorithms may start with a sign that tells how it changes the defaults. */
    private String sign(List<String> items) {
        return request.keyword().takesCommas()
                        && !items.isEmpty()
                        && items.get(0).matches("[-+^].*")
                ? items.get(0).substring(0, 1)
                : "";
    }

    private List<String> withoutSign(List<String> items) {
        return request.keyword().takesCommas()
                ? items.stream().map(item -> item.replaceFirst("^[-+^]", "")).toList()
                : items;
    }

    private Failure cannot(String reason) {
        return new Failure(file + ":" + (line.index() + 1) + " sets " + line.key() + " to '" + line.value()
                + "', and array_append cannot change that: " + reason + "; give the whole value instead");
    }
}
