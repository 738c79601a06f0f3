<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Features;
use CommentElements\Network;

use const CommentElements\FILE;

defined('ABSPATH') || exit;

/** Keeps the one recurring event that sends mails and prunes addresses, for as long as there is a use for it. */
final class Schedule
{
    public const EVENT = 'comment_elements_send_mails';
    private const RECURRENCE = 'comment_elements_minute';

    public static function register(): void
    {
        // phpcs:ignore WordPress.WP.CronInterval -- A reply is news, and an idle run takes two queries.
        add_filter('cron_schedules', static fn ($all): array => (array) $all + [
            self::RECURRENCE => ['interval' => MINUTE_IN_SECONDS, 'display' => 'Comment Elements'],
        ]);
        add_action(self::EVENT, [self::class, 'run']);
        // Any request that writes the `cron` option can lose the event. Readers do not pay for looking.
        add_action(wp_doing_cron() ? 'wp_loaded' : 'admin_init', [self::class, 'restore']);
        register_deactivation_hook(FILE, [self::class, 'onDeactivation']);
    }

    public static function start(): void
    {
        if (!wp_next_scheduled(self::EVENT)) {
            wp_schedule_event(time(), self::RECURRENCE, self::EVENT);
        }
    }

    public static function restore(): void
    {
        if (!wp_doing_ajax() && !wp_next_scheduled(self::EVENT) && self::isNeeded()) {
            self::start();
        }
    }

    public static function run(): void
    {
        Delivery::run();
        Subscriber::prune();
        if (!self::isNeeded()) {
            wp_unschedule_hook(self::EVENT);
        }
    }

    /** @param mixed $isNetworkWide */
    public static function onDeactivation($isNetworkWide): void
    {
        Network::onEachSite((bool) $isNetworkWide, static fn () => self::stop());
    }

    /** What is due stays, and goes out when the plugin is active again. */
    private static function stop(): void
    {
        SingleEvents::turnIntoRows();
        wp_unschedule_hook(self::EVENT);
    }

    private static function isNeeded(): bool
    {
        return Features::isOn('notify') || DueMail::isAny() || Subscriber::isAnyNeverConfirmed();
    }
}
