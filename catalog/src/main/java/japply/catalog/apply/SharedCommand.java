package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.process.CommandLine;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One command for several resources that follow each other, such as one {@code apt-get install} for many packages.
 *
 * <p>A resource between them that seems to need nothing, or that seems to fail, waits and is judged after the command.
 */
final class SharedCommand {
    private final Planner planner;
    private final Commands commands;
    private final Outcomes outcomes;
    private final Execution first;
    private final List<Turn> sharers = new ArrayList<>();
    private final Set<Turn> members = new LinkedHashSet<>();

    SharedCommand(Turn turn, Planner planner, Commands commands, Outcomes outcomes) {
        this.planner = planner;
        this.commands = commands;
        this.outcomes = outcomes;
        this.first = turn.plan().executions().get(0);
        sharers.add(turn);
        members.add(turn);
    }

    static boolean canStartWith(Plan plan) {
        return plan.executions().size() == 1 && plan.executions().get(0).sharedWords() > 0;
    }

    boolean isOfTheTypeOf(Turn turn) {
        return turn.declaration().type().equals(sharers.get(0).declaration().type());
    }

    boolean has(Turn turn) {
        return members.contains(turn);
    }

    /** Returns false if the turn needs something other than this command. */
    boolean admit(Turn turn, Barrier barrier) {
        Plan plan;
        try {
            plan = planner.planToJoin(turn, barrier);
        } catch (Failure mayPassAfterTheCommand) {
            plan = new Plan();
        }
        if (canStartWith(plan)
                && plan.changes().isEmpty()
                && start(plan.executions().get(0)).equals(start(first))) {
            planner.adopt(turn, plan);
            sharers.add(turn);
        } else if (plan.acts() || plan.preparation() != null) {
            return false;
        }
        members.add(turn);
        return true;
    }

    private static List<String> start(Execution execution) {
        return execution.command().line().words().subList(0, execution.sharedWords());
    }

    /**
     * Runs the command and ends the members' turns.
     *
     * @param runNext runs the shared command that {@code planAgain} may have started
     */
    void run(Consumer<Turn> planAgain, Runnable runNext) {
        boolean oneByOne = dropObjectors() && !runTogether();
        for (Turn member : members) {
            if (member.status() == null) {
                outcomes.attempt(member, () -> {
                    if (sharers.contains(member) && isServed(member)) {
                        member.ranCommands();
                        outcomes.succeed(member);
                    } else {
                        planAgain.accept(member);
                    }
                });
                if (oneByOne) {
                    runNext.run();
                }
            }
        }
    }

    /** A command that failed for one sharer may have done the work of another, which has then changed. */
    private boolean isServed(Turn sharer) {
        try {
            planner.confirm(sharer);
            return sharer.plan().confirmation() != null;
        } catch (Failure stillToDo) {
            return false;
        }
    }

    /** Leaves out the last sharers while they object, to plan again. Returns false if even the first does, who fails. */
    private boolean dropObjectors() {
        while (true) {
            Turn last = sharers.get(sharers.size() - 1);
            Failure objection = last.plan().objection();
            if (objection == null) {
                return true;
            }
            sharers.remove(last);
            last.planned(new Plan(), Description.NONE);
            if (sharers.isEmpty()) {
                outcomes.attempt(last, () -> {
                    throw objection;
                });
                return false;
            }
        }
    }

    /** Returns false if the command failed for several, who must then try alone so that only the one to blame fails. */
    private boolean runTogether() {
        List<String> words = new ArrayList<>(start(first));
        for (Turn sharer : sharers) {
            List<String> own =
                    sharer.plan().executions().get(0).command().line().words();
            words.addAll(own.subList(first.sharedWords(), own.size()));
        }
        Commands.Result result = commands.attempt(
                sharers.get(0),
                List.of(Execution.of(CommandLine.of(words).in(first.command().context()))));
        if (result.failure() != null && sharers.size() > 1) {
            return false;
        }
        for (Turn sharer : sharers) {
            commands.finish(
                    new Commands.Result(sharer, result.exit(), result.failure(), result.nanos() / sharers.size()));
        }
        return true;
    }
}
