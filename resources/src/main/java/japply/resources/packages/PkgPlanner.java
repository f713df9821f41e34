package japply.resources.packages;

import japply.catalog.Failure;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.process.CommandLine;
import japply.resources.packages.PackageManager.Inventory;
import japply.resources.packages.PackageManager.Item;
import japply.resources.packages.PackageManager.Request;
import japply.resources.packages.PackageManager.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes one plan for one package: asks the manager what the change comes to, and checks the result afterwards. */
final class PkgPlanner {
    private final Wish wish;
    private final String name;
    private final List<Wish> all;
    private final List<String> unwanted;
    private final PackageManager manager;
    private final View view;
    private final Forecast forecast;
    private final Plan plan = new Plan();

    /** @param unwanted the packages that the run has already found absent or removed */
    PkgPlanner(Wish wish, List<Wish> all, List<String> unwanted, PackageManager manager, View view) {
        this.wish = wish;
        this.name = wish.name();
        this.all = all;
        this.unwanted = unwanted;
        this.manager = manager;
        this.view = view;
        this.forecast = Forecast.of(manager, view);
    }

    Plan plan() {
        if (Boolean.TRUE.equals(wish.hold())) {
            manager.requireHolds(view);
        }
        Optional<Goal> goal = Goal.of(wish, all, manager, forecast, view);
        return goal.isPresent() ? change(goal.get()) : onlyHold();
    }

    private Plan onlyHold() {
        Boolean hold = wish.hold();
        if (hold == null || hold == manager.isHeld(name, view)) {
            return plan;
        }
        refuseHoldOfVirtualName(forecast.inventory(view));
        return mark(hold).summarise((hold ? "held " : "released ") + name).confirm(this::confirmHold);
    }

    private void refuseHoldOfVirtualName(Inventory inventory) {
        if (Boolean.TRUE.equals(wish.hold()) && inventory.named(name).isEmpty()) {
            throw new Failure(name + " stands for another package, so it cannot be held; name that package");
        }
    }

    private Plan change(Goal goal) {
        Inventory before = forecast.inventory(view);
        boolean held = !before.named(name).isEmpty() && manager.isHeld(name, view);
        boolean overridden = wish.options().stream().anyMatch(manager.despiteHolds()::contains) || wish.plain();
        if (held && wish.hold() == null && !overridden) {
            throw new Failure(
                    name + " is held; give hold: false to release it, or hold: true to change it and hold it again");
        }
        List<String> options = new ArrayList<>(wish.isRemoval() ? List.of() : wish.options());
        if (held && !wish.plain()) {
            options.addAll(manager.despiteHolds());
        }
        List<String> targets = new ArrayList<>(List.of(goal.target()));
        Request request = wish.isRemoval()
                ? new Request(List.of(), List.of(name), options)
                : new Request(List.of(goal.readable()), List.of(), options);
        Transaction effect;
        try {
            effect = wish.plain() && !wish.isRemoval() ? plainEffect(goal) : effect(request, targets);
            SideEffects others = new SideEffects(name, effect, before);
            others.refuseHarm(all, manager, forecast, view);
            if (!overridden) {
                refuseChangeOfHeld(others);
            }
        } catch (Failure objection) {
            // Packages that need each other's exact version can only change together.
            commands(held, options, targets);
            return plan.object(objection)
                    .summarise(summary(goal, before))
                    .whenAccepted(() -> forecast.add(new Forecast.Step(name, request, null)))
                    .confirm(later -> confirm(goal, List.of(), later));
        }
        if (!wish.isRemoval() && goal.version().isEmpty()) {
            refuseHoldOfVirtualName(Forecast.after(before, effect));
        }
        commands(held, options, targets);
        Forecast.Step step =
                new Forecast.Step(name, wish.plain() && !wish.isRemoval() ? Forecast.NO_REQUEST : request, effect);
        return plan.summarise(summary(goal, before) + new SideEffects(name, effect, before).words())
                .whenAccepted(() -> forecast.add(step))
                .confirm(later -> confirm(
                        goal, step.effect() == null ? List.of() : step.effect().installs(), later));
    }

    /** Adds the targets that keep out the packages which the manifest wants absent. */
    private Transaction effect(Request request, List<String> targets) {
        Transaction effect = forecast.effectOf(name, request, view);
        List<String> kept = new ArrayList<>(request.remove());
        for (String other : unwanted) {
            boolean pulled = effect.installs().stream()
                    .anyMatch(item ->
                            item.names().contains(other) && !item.names().contains(name));
            if (pulled) {
                String reason = "it would install " + other + ", which the manifest wants absent";
                targets.add(manager.without(other).orElseThrow(() -> new Failure(reason)));
                kept.add(other);
                try {
                    effect = forecast.effectOf(
                            name, new Request(request.install(), List.copyOf(kept), request.options()), view);
                } catch (Failure needed) {
                    throw new Failure(reason).withOutput(needed.output());
                }
            }
        }
        return effect;
    }

    /** dpkg and rpm fetch nothing, but they do remove what a package replaces. */
    private Transaction plainEffect(Goal goal) {
        List<Item> removals = List.of();
        try {
            removals = forecast.effectOf(name, new Request(List.of(goal.readable()), List.of(), List.of()), view)
                    .removals();
        } catch (Failure unknown) {
            plan.say(Level.NOTICE, "what " + name + " does to other packages is not known: " + unknown.getMessage());
        }
        return new Transaction(List.of(new Item(List.of(name), goal.version())), removals);
    }

    private void refuseChangeOfHeld(SideEffects effects) {
        for (Item other : effects.others()) {
            if (manager.isHeld(other.name(), view)
                    && all.stream().noneMatch(each -> other.names().contains(each.name()) && each.hold() != null)) {
                throw new Failure("it would change " + other.name() + ", which is held");
            }
        }
    }

    /** A hold is lifted after the installer has run, so that it stays if that fails. */
    private void commands(boolean held, List<String> options, List<String> targets) {
        boolean release = held && wish.hold() != null;
        if (release && wish.isRemoval()) {
            mark(false);
        }
        List<String> words = new ArrayList<>(
                wish.isRemoval()
                        ? manager.remover(wish.isPurge())
                        : wish.plain() ? manager.plainInstaller() : manager.installer());
        words.addAll(options);
        int shared = words.size();
        words.addAll(targets);
        plan.execute(Execution.sharing(CommandLine.of(words).in(manager.context()), shared));
        if (release && !wish.isRemoval()) {
            mark(false);
        }
        if (Boolean.TRUE.equals(wish.hold())) {
            mark(true);
        }
    }

    private Plan mark(boolean hold) {
        List<String> words = new ArrayList<>(manager.holder(hold));
        words.add(manager.nameOfHold(name));
        return plan.execute(Execution.of(CommandLine.of(words).in(manager.context())));
    }

    private String summary(Goal goal, Inventory before) {
        List<String> installed = Forecast.versions(before, name);
        if (wish.isRemoval()) {
            return "removed " + name;
        }
        return (installed.isEmpty()
                        ? ("installed " + name + " " + goal.version()).strip()
                        : name + " " + String.join(", ", installed) + " to " + goal.version())
                + (Boolean.TRUE.equals(wish.hold()) ? " (held)" : "");
    }

    private void confirm(Goal goal, List<Item> expected, View later) {
        Inventory now = forecast.machine(later);
        List<String> versions = Forecast.versions(now, name);
        boolean met = wish.isMetBy(now, manager);
        if (met && wish.isLatest() && !goal.version().isEmpty()) {
            met = versions.stream().anyMatch(version -> !manager.isNewer(goal.version(), version, later));
        } else if (!met
                && !wish.isRemoval()
                && !wish.isPinned()
                && now.named(name).isEmpty()) {
            // The name is virtual, or another package has taken its place.
            met = (goal.version().isEmpty() && !now.providing(name).isEmpty())
                    || (!expected.isEmpty()
                            && expected.stream()
                                    .noneMatch(item ->
                                            Forecast.versions(now, item.name()).isEmpty()));
        }
        if (!met) {
            throw new Failure("the command succeeded, but " + name + " is "
                    + (!versions.isEmpty()
                            ? "at " + String.join(", ", versions)
                            : wish.isRemoval() ? "still there in part" : "not installed"));
        }
        confirmHold(later);
    }

    private void confirmHold(View later) {
        Boolean hold = wish.hold();
        if (hold != null && hold != manager.isHeld(name, later)) {
            throw new Failure("the command succeeded, but " + name + " is " + (hold ? "not" : "still") + " held");
        }
    }
}
