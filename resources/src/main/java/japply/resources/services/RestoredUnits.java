package japply.resources.services;

import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.plan.Aftercare;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import java.nio.file.Path;

/** Has systemd read the unit files that an undo or a rollback puts back, and says what is left for the user to do. */
public final class RestoredUnits implements Aftercare {
    @Override
    public void addTo(Plan plan, View view) {
        for (Change change : plan.changes()) {
            Path path = change.before().path();
            for (Path folder : UnitFiles.FOLDERS) {
                if (path.startsWith(folder) && !path.equals(folder) && Systemd.isBooted(view)) {
                    DaemonReload.afterwardsInAnyCase(plan);
                    advise(folder.relativize(path), change, plan, view);
                }
            }
        }
    }

    private static void advise(Path inside, Change change, Plan plan, View view) {
        if (!(change instanceof Change.Become become)
                || !(change.before().isFile() || become.after().isFile())) {
            return;
        }
        boolean dropIn = inside.getNameCount() > 1;
        String name = dropIn ? inside.getName(0).toString().replaceFirst("\\.d$", "") : inside.toString();
        UnitName unit = UnitName.of(name);
        String words = "systemd reloads its units at the end";
        if (unit.toString().equals(name) && !unit.isTemplate() && !unit.stem().endsWith("-")) {
            boolean gone = !dropIn
                    && !become.after().exists()
                    && new UnitFiles(view.files())
                                    .all(unit)
                                    .map(Entry::path)
                                    .distinct()
                                    .count()
                            <= 1;
            words += gone
                    ? "; if " + unit + " runs or is enabled, run `systemctl stop " + unit + "` and `systemctl disable "
                            + unit + "`"
                    : "; a running " + unit + " changes only with `systemctl try-restart " + unit + "`";
        }
        plan.say(Level.NOTICE, words);
    }
}
