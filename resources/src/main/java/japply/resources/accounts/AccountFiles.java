package japply.resources.accounts;

import japply.catalog.Failure;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** The local account files, which are all that shadow's tools can change. */
final class AccountFiles {
    private AccountFiles() {}

    /** The fields of each line of a file such as /etc/group. */
    static List<List<String>> rows(String file, View view) {
        return rows(view.files().follow(Path.of(file)).content().text(null).lines());
    }

    static List<List<String>> rows(List<String> lines) {
        return lines.stream().map(line -> List.of(line.split(":", -1))).toList();
    }

    /** A field by its place, counted from 0; nothing where the line is shorter. */
    static String field(List<String> row, int index) {
        return index < row.size() ? row.get(index) : "";
    }

    /** Has the plan made again after its commands, which then must have left nothing to do. */
    static Plan confirmed(Plan plan, Function<View, Plan> planner) {
        return plan.confirm(view -> {
            Plan again = planner.apply(view);
            if (again.acts()) {
                throw new Failure("its commands succeeded, but this is still not done: " + again.summary());
            }
        });
    }
}
