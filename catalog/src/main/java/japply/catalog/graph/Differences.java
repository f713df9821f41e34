package japply.catalog.graph;

import japply.catalog.plan.Code;
import japply.catalog.plan.Guard;
import japply.catalog.regex.Regex;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Call;
import japply.catalog.schema.Common;
import japply.catalog.schema.Interpolated;
import japply.catalog.schema.Reference;
import japply.catalog.schema.Values;
import japply.catalog.schema.When;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two declarations of one name. Where it cannot know that they are alike, they differ. */
final class Differences {
    private static final int LONGEST_SHOWN = 60;

    private final Declaration first;
    private final Declaration second;

    /** Identical calls of a defined type made both, so their closures are the same code over the same values. */
    private final boolean fromTheSameCall;

    Differences(Declaration first, Declaration second) {
        this.first = first;
        this.second = second;
        Declaration other = second.bundle();
        fromTheSameCall = other != null
                && !other.isOriginal()
                && first.twins().stream().anyMatch(it -> it.isIn(other.original()));
    }

    /** How they differ, in words; empty if they are identical. */
    List<String> list() {
        if (second.type().equals("bundle") && !fromTheSameCall) {
            return List.of("the blocks of two bundles cannot be compared");
        } else if (!first.type().equals(second.type())) {
            return List.of("the other is of the type " + first.type());
        }
        List<String> found = new ArrayList<>();
        Set<Attribute<?>> attributes = new LinkedHashSet<>(first.values().given());
        attributes.addAll(second.values().given());
        for (Attribute<?> attribute : attributes) {
            if (!isAlike(attribute)) {
                found.add(words(attribute.name(), first.written(attribute), second.written(attribute)));
            }
        }
        Set<String> arguments = new LinkedHashSet<>(first.arguments().keySet());
        arguments.addAll(second.arguments().keySet());
        for (String name : arguments) {
            if (!same(first.arguments().get(name), second.arguments().get(name))) {
                found.add(words(
                        name, first.arguments().get(name), second.arguments().get(name)));
            }
        }
        if (!same(first.verbs(), second.verbs())) {
            found.add("their blocks differ");
        }
        if (found.isEmpty() && !sameFolder() && usesItsFolder()) {
            found.add("they stand in different folders, from which their commands and paths start");
        }
        return found;
    }

    boolean sameFolder() {
        return first.source()
                .manifest()
                .folder()
                .equals(second.source().manifest().folder());
    }

    private boolean usesItsFolder() {
        Values values = first.values();
        boolean runsCommands = first.type().equals("exec")
                || Stream.concat(values.list(Common.ONLYIF).stream(), values.list(Common.UNLESS).stream())
                        .anyMatch(Guard.Shell.class::isInstance);
        return !first.verbs().isEmpty()
                || (runsCommands
                        && values.given().stream().noneMatch(it -> it.name().equals("cwd")));
    }

    private boolean isAlike(Attribute<?> attribute) {
        Object written = first.written(attribute);
        Object other = second.written(attribute);
        if (written == null || other == null) {
            return false;
        } else if (holdsCode(written) || holdsCode(other)) {
            // The value of a late attribute is only a stand-in, which is the same for every closure.
            return same(written, other);
        }
        Object value = first.values().find(attribute);
        if (Objects.equals(value, second.values().find(attribute))) {
            return !(value instanceof Map) || same(written, other);
        }
        // Some values, such as patterns, do not even equal a second reading of themselves. Their spelling decides.
        return same(written, other)
                && (holds(written, Differences::isKnownByIdentity)
                        || !attribute
                                .kind()
                                .coerce(written, first.source().manifest())
                                .equals(value));
    }

    private static boolean isKnownByIdentity(@Nullable Object value) {
        return value instanceof Regex || value instanceof Reference || value instanceof When;
    }

    private boolean same(@Nullable Object one, @Nullable Object other) {
        if (one instanceof List<?> left && other instanceof List<?> right) {
            return left.size() == right.size()
                    && IntStream.range(0, left.size()).allMatch(i -> same(left.get(i), right.get(i)));
        } else if (one instanceof Map<?, ?> left && other instanceof Map<?, ?> right) {
            // A template writes a map in its order, so the order counts.
            return same(new ArrayList<>(left.keySet()), new ArrayList<>(right.keySet()))
                    && same(new ArrayList<>(left.values()), new ArrayList<>(right.values()));
        } else if (one instanceof Call left && other instanceof Call right) {
            return left.name().equals(right.name())
                    && same(left.arguments(), right.arguments())
                    && same(left.block(), right.block());
        } else if (one instanceof When left && other instanceof When right) {
            return same(left.reference(), right.reference())
                    && left.result() == right.result()
                    && Objects.equals(left.window(), right.window());
        } else if (one instanceof Regex left && other instanceof Regex right) {
            return left.isSameAs(right);
        } else if (one instanceof Reference left && other instanceof Reference right) {
            return left.identity().equals(right.identity());
        } else if (isWords(one) && isWords(other)) {
            return String.valueOf(one).equals(String.valueOf(other));
        }
        return Objects.equals(one, other) || (fromTheSameCall && isCode(one) && isCode(other));
    }

    private static boolean isWords(@Nullable Object value) {
        return value instanceof CharSequence || value instanceof Interpolated || value instanceof Reference;
    }

    private static boolean isCode(@Nullable Object value) {
        return value instanceof BooleanSupplier || value instanceof Code;
    }

    private static boolean holdsCode(@Nullable Object value) {
        return holds(value, Differences::isCode);
    }

    private static boolean holds(@Nullable Object value, Predicate<@Nullable Object> test) {
        Object items = value instanceof Map<?, ?> map ? map.values() : value;
        return test.test(value)
                || (items instanceof Collection<?> list && list.stream().anyMatch(it -> holds(it, test)));
    }

    private String words(String name, @Nullable Object there, @Nullable Object here) {
        if (holdsCode(there) && holdsCode(here)) {
            return name + " is a closure, which cannot be compared";
        }
        String one = shown(here);
        String other = shown(there);
        boolean hidden = first.hides(name) || second.hides(name) || (one + other).contains("\n");
        if (hidden || one.length() > LONGEST_SHOWN || other.length() > LONGEST_SHOWN) {
            return name + " differs";
        }
        return one.equals(other)
                ? name + " is " + one + " in both, but does not stand for the same"
                : name + " is " + one + " here and " + other + " there";
    }

    private static String shown(@Nullable Object value) {
        return value == null
                ? "not set"
                : holdsCode(value) ? "a closure" : isWords(value) ? "'" + value + "'" : value.toString();
    }
}
