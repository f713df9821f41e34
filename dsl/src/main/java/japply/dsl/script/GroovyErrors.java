package japply.dsl.script;

import groovy.lang.Closure;
import groovy.lang.GroovyRuntimeException;
import groovy.lang.MetaClass;
import groovy.lang.MetaMethod;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import groovy.lang.Script;
import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.schema.Reference;
import java.io.File;
import java.io.FileNotFoundException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.typehandling.GroovyCastException;
import org.jspecify.annotations.Nullable;

/** Says in a manifest's own terms what an exception of Groovy's means. */
final class GroovyErrors {
    private static final Pattern ON_NULL = Pattern.compile("Cannot (?:[gs]et property|invoke method) '?([^'(]+)");
    private static final String NULL_HINT =
            "is a name misspelt, or a parameter missing? -P name=value gives one; a?.b allows for null, and ?: gives a default";

    private GroovyErrors() {}

    /** Returns null for an exception that is none of Groovy's. {@code line} is the text of the line that threw it. */
    static @Nullable BadValue explain(Throwable problem, String line) {
        String message = String.valueOf(problem.getMessage());
        Matcher onNull = ON_NULL.matcher(message);
        Matcher listFirst =
                Pattern.compile("\\s*(file|\\w+(?=\\s))\\s*\\[['\"]").matcher(line);
        if (listFirst.lookingAt()
                && (problem instanceof IndexOutOfBoundsException
                        || problem instanceof IllegalArgumentException
                        || problem instanceof ClassCastException
                        || (problem instanceof MissingPropertyException missing
                                && missing.getType() == String.class))) {
            return new BadValue("Groovy reads the list as an index", UnknownName.listFirst(listFirst.group(1)));
        } else if (problem instanceof MissingMethodException missing) {
            return noMethod(missing, line);
        } else if (problem instanceof MissingPropertyException missing) {
            return noProperty(missing, line);
        } else if (problem instanceof NullPointerException && onNull.lookingAt()) {
            return new BadValue("the value before '" + onNull.group(1) + "' is null", NULL_HINT);
        } else if (problem instanceof NullPointerException && message.startsWith("Cannot execute null")) {
            return new BadValue("the value before + is null", NULL_HINT);
        } else if (problem instanceof NullPointerException && message.endsWith(" is null")) {
            return new BadValue("a value on this line is null", NULL_HINT);
        } else if (problem instanceof NumberFormatException) {
            return new BadValue(
                    "this text is not a number" + message.replaceFirst("^For input string|(?s).*", ""),
                    "text.isInteger() tells whether it is one");
        } else if (problem instanceof GroovyCastException) {
            return new BadValue(
                    "the value is not of the type that this line asks for",
                    "write def for a variable of any type, and text.toInteger() for a number");
        } else if (problem instanceof ArithmeticException) {
            return new BadValue("this cannot be worked out: " + message.toLowerCase(Locale.ROOT));
        } else if (problem instanceof IndexOutOfBoundsException) {
            return new BadValue("an index is outside its text or list", "the first is 0, and the last -1");
        } else if (problem instanceof FileNotFoundException || problem instanceof NoSuchFileException) {
            return new BadValue("cannot open " + message, "stat(path) is null for a file that is not there");
        } else if (problem instanceof IllegalArgumentException && line.matches(".*['\"]\\.join\\(.*")) {
            return new BadValue("join belongs to the list", "write list.join(',')");
        } else if (problem instanceof IllegalArgumentException && message.startsWith("Cannot compare")) {
            return new BadValue(
                    "values of different kinds cannot be compared",
                    "a number in text needs text.toInteger(), and a version version(text)");
        } else if (problem instanceof GroovyRuntimeException
                && message.startsWith("Ambiguous method overloading")
                && message.contains("null")) {
            return new BadValue("a value on this line is null", NULL_HINT);
        }
        return null;
    }

    private static BadValue noMethod(MissingMethodException missing, String line) {
        String name = missing.getMethod();
        Class<?> type = missing.getType();
        String given = Arrays.stream(missing.getArguments())
                .map(it -> it == null ? "null" : kindOf(it.getClass()))
                .collect(Collectors.joining(" and "));
        if (type == Reference.class) {
            return new BadValue(
                    "'" + name + "' follows a declaration",
                    name.equals("unless")
                            ? "a condition comes first, as in if (!condition) { ... }; a guard needs a comma and a colon: , unless: 'command'"
                            : "attributes need a comma before them and a colon: , " + name + ": value");
        } else if (Closure.class.isAssignableFrom(type) && name.endsWith("all")) {
            return new BadValue(
                    "the block's parameters do not fit what it is given: " + (given.isEmpty() ? "nothing" : given),
                    "a list gives one value, { item -> ... }, and a map two, { key, value -> ... }");
        } else if (Script.class.isAssignableFrom(type)) {
            return new BadValue(
                    "there is no function '" + name + "' that takes " + (given.isEmpty() ? "nothing" : given),
                    "resources cannot be declared while the run is under way");
        }
        String operator =
                switch (name) {
                    case "plus" -> "+";
                    case "minus", "negative" -> "-";
                    case "multiply" -> "*";
                    case "div" -> "/";
                    case "remainder", "mod" -> "%";
                    case "or" -> "|";
                    case "and" -> "&";
                    default -> "";
                };
        if (!operator.isEmpty()) {
            return new BadValue(
                    operator + " does not work on " + kindOf(type) + (given.isEmpty() ? "" : " and " + given),
                    operator.equals("%")
                            ? "values go into text as \"port ${port}\""
                            : "|&".contains(operator)
                                    ? "write || for 'or' and && for 'and'; a filter is a method, as in text.trim(), and a default is value ?: 'default'"
                                    : "a number in text needs text.toInteger(); a path or a pattern's slash needs quotes round the whole");
        }
        for (String function : name.equals("call") ? Functions.NAMES : List.<String>of()) {
            if (Pattern.compile("(?<![\\w.])" + function + "\\s*[('\"]")
                    .matcher(line)
                    .find()) {
                return new BadValue(
                        "your variable '" + function + "' hides the function of that name",
                        "give the variable another name");
            }
        }
        List<String> known = methodsOf(type);
        return known.contains(name)
                ? new BadValue("'" + name + "' of " + kindOf(type) + " does not take "
                        + (given.isEmpty() ? "an empty list of arguments" : given))
                : new BadValue(kindOf(type) + " has no method '" + name + "'", forMember(name, known, line));
    }

    private static BadValue noProperty(MissingPropertyException missing, String line) {
        String name = String.valueOf(missing.getProperty());
        Class<?> type = missing.getType();
        Matcher unit = Pattern.compile("\\d+ +" + Pattern.quote(name) + "\\b").matcher(line);
        if (type == Reference.class && unit.find()) {
            return new BadValue(unit.group() + " is not a number", "write it in quotes: '" + unit.group() + "'");
        } else if (type == Reference.class) {
            return new BadValue(
                    "a resource has no '" + name + "'",
                    line.matches(".*['\"]\\s+['\"].*")
                            ? "is a comma missing? Several titles go in a list: type(['a', 'b'])"
                            : Spelling.hintOrList(name, List.of("changed", "unchanged", "ok", "failed", "finished")));
        } else if (type == File.class || type == Package.class) {
            return new BadValue(
                    type.getSimpleName() + "[...] is Groovy's own class",
                    "a reference stands in quotes: '" + (type == File.class ? "File" : "pkg") + "[" + name + "]'");
        } else if (type == null || Script.class.isAssignableFrom(type)) {
            Matcher inList = Pattern.compile("^Exception evaluating property '([^']+)'")
                    .matcher(String.valueOf(missing.getMessage()));
            return inList.find()
                    ? new BadValue(
                            "the items of this list have no '" + inList.group(1) + "'",
                            forMember(inList.group(1), methodsOf(List.class), line))
                    : new BadValue("there is no variable '" + name + "'");
        }
        return new BadValue(kindOf(type) + " has no '" + name + "'", forMember(name, methodsOf(type), line));
    }

    private static String forMember(String name, List<String> known, String line) {
        Matcher inString = Pattern.compile("\\$([A-Za-z_][\\w.]*?)\\." + Pattern.quote(name) + "\\b")
                .matcher(line);
        if (inString.find()) {
            return "in double quotes, a dot continues the variable; write ${" + inString.group(1) + "}." + name;
        }
        String ours =
                switch (name) {
                    case "upper", "upcase" -> "toUpperCase()";
                    case "lower", "downcase" -> "toLowerCase()";
                    case "chomp", "rstrip", "lstrip" -> "trim()";
                    case "startswith", "start_with" -> "startsWith(text)";
                    case "endswith", "end_with" -> "endsWith(text)";
                    case "gsub" -> "replaceAll(/pattern/, text)";
                    case "splitlines" -> "readLines()";
                    case "to_i" -> "toInteger()";
                    case "to_s" -> "toString()";
                    case "length", "len" -> "size()";
                    case "map" -> "collect { item -> ... }";
                    case "select", "filter" -> "findAll { item -> ... }";
                    case "each" -> "each { item -> ... }";
                    case "items", "each_pair" -> "each { key, value -> ... }";
                    case "keys" -> "keySet()";
                    case "append" -> "add(item)";
                    case "uniq" -> "unique()";
                    case "include", "includes" -> "contains(item)";
                    default -> known.contains(name) ? name + "()" : "";
                };
        return ours.isEmpty() ? Spelling.hint(name, known) : "write ." + ours;
    }

    private static List<String> methodsOf(Class<?> type) {
        MetaClass meta = InvokerHelper.getMetaClass(type);
        return Stream.concat(meta.getMethods().stream(), meta.getMetaMethods().stream())
                .map(MetaMethod::getName)
                .distinct()
                .sorted()
                .toList();
    }

    private static String kindOf(Class<?> type) {
        if (CharSequence.class.isAssignableFrom(type)) {
            return "text";
        } else if (Number.class.isAssignableFrom(type)) {
            return "a number";
        } else if (Collection.class.isAssignableFrom(type) || type.isArray()) {
            return "a list";
        } else if (Map.class.isAssignableFrom(type)) {
            return "a map";
        } else if (Closure.class.isAssignableFrom(type)) {
            return "a block";
        }
        return type == Boolean.class
                ? "true or false"
                : type == Object.class ? "an unknown value" : "a value of the class " + type.getSimpleName();
    }
}
