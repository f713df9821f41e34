package japply.catalog.apply;

import java.util.List;

/** What the user asked of a run. */
public record Options(boolean noop, List<String> tags, List<String> skipTags, boolean stopAtFailure) {}
