<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Network;

use const CommentElements\FILE;

defined('ABSPATH') || exit;

/** Runs the recurring cron event for emails, and keeps it scheduled for as long as it is needed. */
final class MailJob
{
    public static function register(): void
    {
        add_action(Schedule::EVENT, [self::class, 'run']);
        // Any request that writes the `cron` option can lose the event. Only cron and the dashboard check, to keep pages fast.
        add_action(wp_doing_cron() ? 'wp_loaded' : 'admin_init', [self::class, 'restore']);
        register_deactivation_hook(FILE, [self::class, 'onDeactivation']);
    }

    public static function restore(): void
    {
        if (!wp_doing_ajax() && !Schedule::isRunning() && self::isNeeded()) {
            Schedule::start();
        }
    }

    public static function run(): void
    {
        MissedReplies::request();
        Delivery::run();
        Subscriber::prune();
        if (!self::isNeeded()) {
            Schedule::stop();
        }
    }

    /** Queued emails stay, and are sent when the plugin is active again. */
    public static function onDeactivation($isNetworkWide): void
    {
        Network::onEachSite((bool) $isNetworkWide, static function (): void {
            SingleEvents::turnIntoRows();
            Schedule::stop();
        });
    }

    private static function isNeeded(): bool
    {
        return Wishes::areTaken() || DueMail::isAny() || Subscriber::isAnyNeverConfirmed();
    }
}
