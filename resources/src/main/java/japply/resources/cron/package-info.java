/**
 * The {@code cron} type, which keeps one entry in a user's crontab. Start at {@link Cron}.
 */
package japply.resources.cron;
