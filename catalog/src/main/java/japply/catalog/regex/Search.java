package japply.catalog.regex;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The matches of a pattern in one text, one after another. */
public final class Search {
    private final Matcher matcher;
    private final String subject;
    private final TimeLimit limit;

    Search(Pattern pattern, String subject, TimeLimit limit) {
        this.matcher = pattern.matcher(limit.watch(subject));
        this.subject = subject;
        this.limit = limit;
    }

    /** Goes on from this offset; anchors and look-behind still see what is before it. */
    public Search from(int offset) {
        matcher.region(offset, subject.length()).useAnchoringBounds(false).useTransparentBounds(true);
        return this;
    }

    public boolean find() {
        return attempt(Matcher::find);
    }

    boolean matchesAll() {
        return attempt(Matcher::matches);
    }

    boolean matchesHere() {
        return attempt(Matcher::lookingAt);
    }

    private boolean attempt(Predicate<Matcher> how) {
        try {
            return how.test(matcher);
        } catch (StackOverflowError e) {
            throw limit.tooDeep();
        }
    }

    /** Whether more text could have changed the last attempt's result. */
    boolean reachedTheEnd() {
        return matcher.hitEnd();
    }

    public int start() {
        return matcher.start();
    }

    public int end() {
        return matcher.end();
    }

    /** What a group matched; nothing if it took no part. */
    String group(int number) {
        return matcher.start(number) < 0 ? "" : subject.substring(matcher.start(number), matcher.end(number));
    }

    public String replaceAll(Replacement replacement) {
        StringBuilder result = new StringBuilder();
        int next = 0;
        while (find()) {
            result.append(subject, next, start()).append(replacement.expand(this));
            next = end();
        }
        return result.append(subject, next, subject.length()).toString();
    }
}
