package japply.resources.packages;

import japply.catalog.Failure;
import java.util.List;
import java.util.regex.Pattern;

/** One build of a package, installed or on offer. */
record RpmPackage(String name, String architecture, RpmVersion version) {
    /** The query format that {@link #read} understands, for rpm and dnf alike. */
    static final String FORMAT = "%{name} %{arch} %{epoch}:%{version}-%{release}";

    private static final Pattern ARCHITECTURE = Pattern.compile(
            "\\.(noarch|i[3-6]86|x86_64(_v\\d)?|aarch64|armv\\d\\w+|ppc(64(le)?)?|s390x?|riscv64|loongarch64)$");

    /** A dot may also be part of the name, as in {@code python3.12}. */
    static String withoutArchitecture(String name) {
        return ARCHITECTURE.matcher(name).replaceFirst("");
    }

    /** Reads the first three words of a row. */
    static RpmPackage read(String row) {
        String[] words = row.split(" ", -1);
        if (words.length < 3 || !words[2].matches("(\\d+|\\(none\\)):.+-.+")) {
            throw new Failure("cannot read this line about a package: " + row);
        }
        return new RpmPackage(words[0], words[1], RpmVersion.of(words[2].replace("(none):", "0:")));
    }

    /** A manifest may name a package with or without its architecture. Reports show it for a 32-bit twin. */
    List<String> names() {
        String full = name + "." + architecture;
        return architecture.matches("i[3-6]86|ppc|s390") ? List.of(full, name) : List.of(name, full);
    }
}
