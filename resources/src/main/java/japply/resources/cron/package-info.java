/**
 * The types {@code cron} and {@code cron_file}, which keep one entry in a crontab. Both make a {@link CrontabEdit}.
 */
package japply.resources.cron;
