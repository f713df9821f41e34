package japply.resources.sshd;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.sshd.SshdFile.Use;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Checks that sshd will use what an edit wrote, and not a line of another file or of another block. */
record Precedence(Request request, Editing editing) {
    void check(Text result) {
        List<Use> uses = concerning(SshdFile.uses(result, request.keyword(), editing));
        Optional<String> conflict = conflict(uses);
        if (conflict.isPresent()) {
            throw new Failure(conflict.get() + "; change that file first");
        } else if (request.action() == Request.Action.SET || request.action() == Request.Action.ADD_ITEMS) {
            if (!request.condition().isAlways()) {
                checkOtherBlocks(uses);
            }
            List<Use> fromMainFile = concerning(SshdFile.usesFromMainFile(result, request.keyword(), editing));
            if (fromMainFile.stream().anyMatch(this::isOwn)) {
                conflict(fromMainFile).ifPresent(text -> editing.warn(text));
            }
        }
    }

    /** The items that hold under the request's condition, from this file and those that it includes. */
    List<String> itemsInForce(Text text) {
        return inForce(concerning(SshdFile.uses(text, request.keyword(), editing))).stream()
                .flatMap(use -> request.itemsOf(use.line()).stream())
                .toList();
    }

    private List<Use> concerning(List<Use> uses) {
        return uses.stream().filter(use -> request.concerns(use.line().value())).toList();
    }

    private boolean isOwn(Use use) {
        return use.file().equals(editing.path());
    }

    /** A block replaces what stands before any block, even when it is {@code Match all}. */
    private List<Use> inForce(List<Use> uses) {
        Keyword keyword = request.keyword();
        List<Use> same = uses.stream()
                .filter(use -> use.condition().equals(request.condition()))
                .toList();
        boolean replaced = keyword.isAllowedInMatch()
                && !keyword.takesALineEach()
                && same.stream().anyMatch(Use::inBlock);
        return same.stream()
                .filter(use -> use.inBlock() || !replaced)
                .limit(keyword.addsUp() || keyword.lastMayWin() ? Long.MAX_VALUE : 1)
                .toList();
    }

    private Optional<String> conflict(List<Use> uses) {
        List<Use> inForce = inForce(uses);
        boolean addsUp = request.keyword().addsUp();
        boolean complete = inForce.stream()
                .flatMap(use -> request.itemsOf(use.line()).stream())
                .toList()
                .containsAll(request.items());
        for (Use use : inForce) {
            List<String> items = request.itemsOf(use.line());
            String problem =
                    switch (request.action()) {
                        case SET ->
                            addsUp && complete
                                    ? (request.items().containsAll(items) ? null : "use as well")
                                    : (items.equals(request.items())
                                            ? null
                                            : request.keyword().lastMayWin() ? "read as well" : "use instead");
                        case ADD_ITEMS -> complete ? null : "use instead";
                        case REMOVE_ITEMS -> Collections.disjoint(items, request.items()) ? null : "still use";
                        case REMOVE -> "still use";
                        case ONLY_COMMENT -> null;
                    };
            if (problem != null && !isOwn(use)) {
                return Optional.of(use + ", which sshd would " + problem);
            }
        }
        return Optional.empty();
    }

    /** Of the blocks that match a connection, sshd takes a key from the first that has it. */
    private void checkOtherBlocks(List<Use> uses) {
        Keyword keyword = request.keyword();
        Criteria condition = request.condition();
        boolean earlier = true;
        for (Use use : uses) {
            earlier &= !use.condition().equals(condition);
            List<String> items = request.itemsOf(use.line());
            boolean agrees = request.action() == Request.Action.ADD_ITEMS
                    ? keyword.addsUp() || items.containsAll(request.items())
                    : keyword.addsUp() ? request.items().containsAll(items) : items.equals(request.items());
            if (!use.inBlock()
                    || use.condition().equals(condition)
                    || !use.condition().mayOverlap(condition)) {
                continue;
            }
            if (agrees) {
                // A block that agrees and is sure to match hides the blocks after it.
                earlier &= !use.condition().covers(condition);
            } else if (!takesFirst()) {
                warn(use + " in another Match block, which sshd may use " + (keyword.addsUp() ? "as well" : "instead"));
            } else if (earlier && use.condition().covers(condition)) {
                throw new Failure(use + " in an earlier Match block, which sshd would use instead for '"
                        + request.conditionText() + "'; change or move that block first");
            } else if (earlier) {
                warn(use + " in an earlier Match block, which wins");
            }
        }
    }

    private boolean takesFirst() {
        Keyword keyword = request.keyword();
        return keyword.isSubsystem() || (!keyword.addsUp() && !keyword.lastMayWin());
    }

    private void warn(String text) {
        editing.warn(text + " for a connection that matches both it and '" + request.conditionText() + "'");
    }
}
