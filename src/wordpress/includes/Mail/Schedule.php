<?php

declare(strict_types=1);

namespace CommentElements\Mail;

defined('ABSPATH') || exit;

/** The one recurring event that sends mails and prunes addresses. */
final class Schedule
{
    public const EVENT = 'comment_elements_send_mails';
    private const RECURRENCE = 'comment_elements_minute';

    public static function register(): void
    {
        // phpcs:ignore WordPress.WP.CronInterval -- A reply is news, and an idle run takes few queries.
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
        }
    }

    public static function stop(): void
    {
        wp_unschedule_hook(self::EVENT);
    }
}
