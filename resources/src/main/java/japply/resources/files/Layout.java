package japply.resources.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.files.Content;
import japply.catalog.plan.View;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where each fragment stood when its file was last put together, so that a run which leaves a fragment out can find its
 * text in the file. It holds digests and no text, since a fragment may be secret.
 */
final class Layout {
    private static final String SECRET = "secret";
    private static final Pattern ROW = Pattern.compile("(\\S+) (\\d{1,9}) (\\d{1,9}) (\\S+)");

    private record Place(int offset, int length, String digest) {}

    private final Map<String, Place> places = new LinkedHashMap<>();
    private boolean secret;

    static Optional<Layout> remembered(View view) {
        return view.remembered().map(text -> {
            Layout layout = new Layout();
            for (String line : text.lines().toList()) {
                Matcher row = ROW.matcher(line);
                if (row.matches()) {
                    layout.places.put(
                            row.group(1),
                            new Place(Integer.parseInt(row.group(2)), Integer.parseInt(row.group(3)), row.group(4)));
                } else if (line.equals(SECRET)) {
                    layout.secret = true;
                } else {
                    throw view.damagedMemory();
                }
            }
            return layout;
        });
    }

    private static String keyOf(Fragment fragment) {
        return Content.of(fragment.title().getBytes(UTF_8)).digest();
    }

    void add(Fragment fragment, int offset, byte[] text) {
        if (text.length > 0) {
            places.put(
                    keyOf(fragment),
                    new Place(offset, text.length, Content.of(text).digest()));
        }
    }

    boolean has(Fragment fragment) {
        return places.containsKey(keyOf(fragment));
    }

    /** The fragment's text, if the file still has it: where it was, or at the start of any line. */
    Optional<byte[]> find(Fragment fragment, byte[] file) {
        Place place = places.get(keyOf(fragment));
        if (place == null) {
            return Optional.empty();
        }
        IntStream lineStarts = IntStream.range(0, file.length).filter(at -> at == 0 || file[at - 1] == '\n');
        return IntStream.concat(IntStream.of(place.offset), lineStarts)
                .filter(at -> at + place.length <= file.length)
                .mapToObj(at -> Arrays.copyOfRange(file, at, at + place.length))
                .filter(text -> Content.of(text).digest().equals(place.digest))
                .findFirst();
    }

    void markSecret() {
        secret = true;
    }

    boolean isSecret() {
        return secret;
    }

    String written() {
        StringBuilder text = new StringBuilder(secret ? SECRET + "\n" : "");
        places.forEach(
                (key, place) -> text.append(key + " " + place.offset + " " + place.length + " " + place.digest + "\n"));
        return text.toString();
    }
}
