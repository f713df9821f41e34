package japply.resources.cron;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A job in a crontab.
 *
 * @param quiet cronie's leading {@code -}, which keeps the job out of the log, or nothing
 * @param user the column that only the system's crontabs have, or nothing
 * @param option cronie's {@code -n}, which mails only failures, with its space, or nothing
 */
record JobLine(String quiet, String schedule, String user, String option, String command) {
    private static final String FIELD = "(?:[\\d*~,/-]|(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
            + "|sun|mon|tue|wed|thu|fri|sat)[A-Za-z]*+)++";
    private static final String START = "(?s)\\s*(-?)(@[A-Za-z]+|[\\d*~]\\S*(?:\\s+" + FIELD + "){4})\\s+";
    private static final Pattern OF_USER = Pattern.compile(START + "()(-n\\s+)?(\\S.*)");
    private static final Pattern OF_SYSTEM = Pattern.compile(START + "(\\S+)\\s+(-n\\s+)?(\\S.*)");

    static @Nullable JobLine read(String line, boolean hasUser) {
        Matcher job = (hasUser ? OF_SYSTEM : OF_USER).matcher(line);
        return job.matches()
                ? new JobLine(job.group(1), job.group(2), job.group(3), job.group(4) == null ? "" : "-n ", job.group(5))
                : null;
    }

    /** The five fields, also for a word such as {@code @daily}; none for {@code @reboot}. */
    static List<String> fieldsOf(String schedule) {
        String fields =
                switch (schedule) {
                    case "@yearly", "@annually" -> "0 0 1 1 *";
                    case "@monthly" -> "0 0 1 * *";
                    case "@weekly" -> "0 0 * * 0";
                    case "@daily", "@midnight" -> "0 0 * * *";
                    case "@hourly" -> "0 * * * *";
                    default -> schedule;
                };
        return fields.startsWith("@") ? List.of() : List.of(fields.split("\\s+", -1));
    }

    static boolean sameSchedule(String one, String other) {
        List<String> ones = fieldsOf(one);
        List<String> others = fieldsOf(other);
        if (ones.isEmpty() || others.isEmpty()) {
            return one.equals(other);
        }
        CronField[] fields = CronField.values();
        return IntStream.range(0, fields.length).allMatch(i -> fields[i].same(ones.get(i), others.get(i)));
    }

    /** The command with one space between its words. From the first quote, backslash or % on, spaces may be text. */
    static String plain(String command) {
        String words = command.split("['\"`\\\\%]|\\$\\{", 2)[0];
        return (words.replaceAll("[ \\t]+", " ") + command.substring(words.length())).strip();
    }

    boolean runs(String other) {
        return plain(command).equals(plain(other)) || plain(option + command).equals(plain(other));
    }

    @Override
    public String toString() {
        return quiet + schedule + " " + (user.isEmpty() ? "" : user + " ") + option + command;
    }
}
