<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\OptionRow;

defined('ABSPATH') || exit;

/** The one recurring cron event that sends emails and prunes unconfirmed email addresses. */
final class Schedule
{
    public const EVENT = 'comment_elements_send_mails';
    private const RECURRENCE = 'comment_elements_minute';
    /** `{version, since}`, in Unix time. It stays if the cron event gets lost, and `stop()` deletes it. */
    private const OPTION = 'comment_elements_mailing';
    private const FORMAT = 1;

    public static function register(): void
    {
        // phpcs:ignore WordPress.WP.CronInterval -- Notifications should be prompt, and an idle run takes few queries.
        add_filter('cron_schedules', static fn ($all): array => (array) $all + [
            self::RECURRENCE => ['interval' => MINUTE_IN_SECONDS, 'display' => 'Comment Elements'],
        ]);
    }

    public static function isRunning(): bool
    {
        return (bool) wp_next_scheduled(self::EVENT);
    }

    public static function start(): void
    {
        if (!self::isRunning()) {
            wp_schedule_event(time(), self::RECURRENCE, self::EVENT);
            self::runningSince();
        }
    }

    /** When sending was started. Earlier replies were never meant to be emailed. */
    public static function runningSince(): int
    {
        $first = ['version' => self::FORMAT, 'since' => time()];
        return (OptionRow::change(self::OPTION, static fn (?array $stored): array => $stored ?? $first)->value ?? $first)['since'];
    }

    public static function stop(): void
    {
        wp_unschedule_hook(self::EVENT);
        OptionRow::named(self::OPTION)->delete();
    }
}
