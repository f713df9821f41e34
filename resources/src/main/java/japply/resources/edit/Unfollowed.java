package japply.resources.edit;

import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import java.nio.file.Path;
import java.util.List;

/** An edit of a path that is not to be followed: where it changes a linked file, a file takes the link's place. */
public record Unfollowed(FileEdit edit) implements Resource {
    @Override
    public Plan plan(View view) {
        Plan followed = edit.plan(view);
        Entry link = view.files().entry(edit.path());
        if (!link.isLink() || !followed.acts()) {
            return followed;
        }
        Plan plan = new Plan();
        followed.notes().forEach(note -> plan.say(note.level(), note.text()));
        for (Change change : followed.changes()) {
            if (change instanceof Change.Become become && become.after().isFile()) {
                plan.add(new Change.Become(link, become.after().copiedTo(link.path()), become.rules()));
            }
        }
        return plan;
    }

    @Override
    public Path path() {
        return edit.path();
    }

    @Override
    public boolean managesContent() {
        return true;
    }

    @Override
    public List<Need> needs() {
        return edit.needs();
    }
}
