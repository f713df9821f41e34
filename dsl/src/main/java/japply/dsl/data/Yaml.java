package japply.dsl.data;

import japply.catalog.BadValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds values from the parser's events, which keeps numbers as they are written and bounds depth and aliases. */
public final class Yaml {
    private static final long MOST_VALUES = 5_000_000;

    private record Anchored(@Nullable Object value, long size) {}

    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long count;

    private Yaml(String text) {
        events = new Parse(LoadSettings.builder()
                        .setCodePointLimit(Integer.MAX_VALUE)
                        .build())
                .parseString(text)
                .iterator();
    }

    public static @Nullable Object parse(String text) {
        try {
            return new Yaml(text).document();
        } catch (MarkedYamlEngineException e) {
            String place = e.getProblemMark()
                    .map(mark -> " at line " + (mark.getLine() + 1) + " column " + (mark.getColumn() + 1))
                    .orElse("");
            throw new BadValue("not valid YAML: " + e.getProblem() + place);
        } catch (YamlEngineException e) {
            throw new BadValue("not valid YAML: " + e.getMessage());
        }
    }

    private @Nullable Object document() {
        Object result = null;
        while (events.hasNext()) {
            Event event = events.next();
            Object value = event instanceof NodeEvent ? value(event, 0) : null;
            if (value != null && result != null) {
                throw problem(event, "a second document starts");
            }
            result = value != null ? value : result;
        }
        return result;
    }

    private static BadValue problem(Event event, String what) {
        return new BadValue(what
                + event.getStartMark()
                        .map(mark -> " at line " + (mark.getLine() + 1))
                        .orElse(""));
    }

    private @Nullable Object value(Event event, int depth) {
        DataFile.checkDepth(depth);
        if (event instanceof AliasEvent alias) {
            Anchored known = anchors.get(alias.getAlias().getValue());
            if (known == null || (count += known.size) > MOST_VALUES) {
                throw problem(
                        event,
                        known == null ? "an alias has no anchor" : "aliases expand to over " + MOST_VALUES + " values");
            }
            return known.value;
        }
        long start = count++;
        Object value =
                event instanceof ScalarEvent scalar ? scalar(scalar) : collection((CollectionStartEvent) event, depth);
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(value, count - start)));
        return value;
    }

    private static @Nullable Object scalar(ScalarEvent scalar) {
        if (scalar.getTag().isEmpty()) {
            return scalar.isPlain() ? YamlTags.untagged(scalar.getValue()) : scalar.getValue();
        }
        try {
            return YamlTags.tagged(scalar.getTag().get(), scalar.getValue());
        } catch (BadValue e) {
            throw problem(scalar, e.getMessage());
        }
    }

    private Object collection(CollectionStartEvent start, int depth) {
        boolean isMap = start.getEventId() == Event.ID.MappingStart;
        String tag = YamlTags.shortName(start.getTag().orElse("!"));
        if (!tag.matches(isMap ? "!|!!map|!!set|!unsafe" : "!|!!seq|!!omap|!!pairs|!unsafe")) {
            throw problem(start, "the tag " + tag + " cannot be read on a " + (isMap ? "map" : "list"));
        }
        return isMap ? map(depth) : list(depth);
    }

    /** In quotes, or tagged as text, {@code <<} is a key like any other. */
    private static boolean mayMerge(Event key) {
        return !(key instanceof ScalarEvent scalar)
                || scalar.getTag()
                        .map(tag -> YamlTags.shortName(tag).equals("!!merge"))
                        .orElse(scalar.isPlain());
    }

    private List<@Nullable Object> list(int depth) {
        List<@Nullable Object> list = new ArrayList<>();
        for (Event item = events.next(); item.getEventId() != Event.ID.SequenceEnd; item = events.next()) {
            list.add(value(item, depth + 1));
        }
        return list;
    }

    private Map<Object, @Nullable Object> map(int depth) {
        Map<Object, @Nullable Object> map = new LinkedHashMap<>();
        Set<String> written = new HashSet<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            String key = String.valueOf(value(event, depth + 1));
            Object value = value(events.next(), depth + 1);
            if (key.equals("<<") && mayMerge(event)) {
                for (Object merged : value instanceof List<?> several ? several : Collections.singletonList(value)) {
                    if (!(merged instanceof Map<?, ?> other)) {
                        throw problem(event, "<< needs a map");
                    }
                    other.forEach(map::putIfAbsent);
                }
            } else if (written.add(key)) {
                map.put(key, value);
            } else {
                throw problem(event, "the key '" + key + "' stands twice");
            }
        }
        return map;
    }
}
