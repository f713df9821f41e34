package japply.resources.shell;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.shell.ShellFile.Mention;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds and removes words of a variable whose value may be built in steps, as in {@code OPTS="$OPTS more"}. */
record WordEdit(String name, ValueWriter value) {
    ShellFile append(ShellFile file) {
        List<Mention> chain = file.chain();
        // Words that are put into an empty += would run into the word before them.
        Mention last = chain.stream()
                .filter(link -> !link.adds() || ValueWriter.hasItems(link.value()))
                .findFirst()
                .orElse(chain.get(0));
        List<String> before = file.words();
        ShellFile changed = file.withValue(last, value.append(last.value(), before));
        if (chain.size() > 1) {
            List<String> after = changed.words();
            boolean lacksWord = value.wantedIn(last.value()).stream()
                    .anyMatch(word -> !after.contains(word) && !file.refersToItself(word));
            if (lacksWord || !after.containsAll(before)) {
                throw file.cannotRewrite(last);
            }
        }
        return changed;
    }

    Text remove(Text text, Editing editing) {
        ShellFile file = new ShellFile(text, name);
        List<Mention> chain = file.chain();
        if (chain.isEmpty()) {
            return text;
        }
        Mention last = chain.get(0);
        List<String> unwanted = value.wantedIn(last.value());
        if (unwanted.stream().anyMatch(file::refersToItself)) {
            // Taking out "$OPTS" itself cuts the chain, and that is what was asked for.
            return file.withValue(last, value.remove(last.value(), last.adds())).text;
        }
        // The chain is in reverse order, so an edit does not move the links that are still to come.
        ShellFile rest = file;
        for (Mention link : chain) {
            String fresh = value.remove(link.value(), link.adds());
            if (!fresh.equals(link.value())) {
                rest = rest.withValue(link, fresh);
            }
        }
        List<String> before = file.words();
        List<String> expected =
                before.stream().filter(word -> !unwanted.contains(word)).toList();
        if (!rest.words().equals(expected) && !Collections.disjoint(before, unwanted)) {
            throw cannotRemove(editing, file, last, "is part of an expansion, or is joined to other text");
        } else if (chain.size() > 1 && Collections.disjoint(before, unwanted) && !isHidden(before)) {
            // What looks like the word in one assignment is only a piece of a longer word.
            rest = file;
        }
        if (!Collections.disjoint(rest.wordsWithOtherVariables(), unwanted)) {
            throw cannotRemove(editing, file, last, "comes from another variable");
        }
        warnOfConditionalLines(rest.text, rest, unwanted, editing);
        return rest.text;
    }

    /** Whether earlier words pass through something that is not followed, such as {@code ${OPTS/a/b}}. */
    private boolean isHidden(List<String> words) {
        return words.stream().anyMatch(word -> word.contains("$") && word.contains(name));
    }

    private Failure cannotRemove(Editing editing, ShellFile file, Mention last, String reason) {
        return new Failure(editing.path() + ":" + (file.lineOf(last.start()) + 1) + " leaves " + name
                + " with a word that cannot be removed, because it " + reason);
    }

    private void warnOfConditionalLines(Text text, ShellFile file, List<String> unwanted, Editing editing) {
        Set<Integer> topLevel = Stream.concat(file.assignments.stream(), file.additions.stream())
                .map(mention -> file.lineOf(mention.word().start()))
                .collect(Collectors.toSet());
        Pattern assignment = Pattern.compile("^[^#]*?(?<!\\w)" + name + "\\+?=(.*)");
        for (int index : text.where(line -> line.contains(name))) {
            Matcher line = assignment.matcher(text.line(index));
            if (!topLevel.contains(index)
                    && line.find()
                    && !Collections.disjoint(List.of(line.group(1).split("[\\s\"'();]+", -1)), unwanted)) {
                editing.warn(editing.path() + ":" + (index + 1) + " may still put the word into " + name
                        + "; it is left alone because it does not always run");
            }
        }
    }
}
