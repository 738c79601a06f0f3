<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Input;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- The options API has no atomic increment, so concurrent requests would pass.

/** Counts each IP address's requests per minute, under a keyed hash that changes every minute. */
final class RateLimit
{
    /** Ends in the format version. The minute follows, so option names sort by age. */
    private const PREFIX = 'comment_elements_rate_2_';

    public static function register(): void
    {
        // WordPress's daily clean-up removes the counters that no later request has pruned.
        add_action('delete_expired_transients', [self::class, 'prune']);
    }

    /** Counts a request, and throws a Refusal if it exceeds the limit. 0 means no limit. */
    public static function count(string $action, int $perMinute): void
    {
        global $wpdb;
        /**
         * Filters how many requests for an action one IP address may make per minute.
         *
         * @param int    $perMinute 0 for no limit.
         * @param string $action    `states`, `like`, `preview`, `text`, `edit`, `remove`, `moderate`, `pin` or `pictures`.
         */
        $limit = (int) apply_filters('comment_elements_rate_limit', $perMinute, $action);
        if ($limit < 1) {
            return;
        }
        $start = self::startOfNames();
        $name = $start . wp_hash("$action $start " . self::network());
        $wpdb->query($wpdb->prepare(
            "INSERT INTO $wpdb->options (option_name, option_value, autoload) VALUES (%s, '1', 'no')
            ON DUPLICATE KEY UPDATE option_value = option_value + 1",
            $name
        ));
        $count = (int) $wpdb->get_var($wpdb->prepare("SELECT option_value FROM $wpdb->options WHERE option_name = %s", $name));
        if ($count === 1) {
            self::prune();
        }
        if ($count > $limit) {
            throw new Refusal(__('That was too often. Please wait a minute.', 'comment-elements'), 429);
        }
    }

    /** Removes the counts of earlier minutes. */
    public static function prune(): void
    {
        global $wpdb;
        $wpdb->query($wpdb->prepare(
            "DELETE FROM $wpdb->options WHERE option_name LIKE %s AND option_name < %s",
            $wpdb->esc_like(self::PREFIX) . '%',
            self::startOfNames()
        ));
    }

    private static function startOfNames(): string
    {
        return self::PREFIX . intdiv(time(), MINUTE_IN_SECONDS) . '_';
    }

    /** The visitor's IPv4 address, or their IPv6 /64 prefix, as one client can use any address within that. */
    private static function network(): string
    {
        /**
         * Filters the visitor's IP address, for a site behind a proxy. Trust only a header that the proxy overwrites.
         *
         * @param string $address The connection's IP address, `REMOTE_ADDR`.
         */
        $address = trim((string) apply_filters('comment_elements_visitor_address', Input::server('REMOTE_ADDR')));
        $bytes = filter_var($address, FILTER_VALIDATE_IP) ? inet_pton($address) : '';
        if (strlen($bytes) !== 16) {
            return $address;
        }
        $isMappedIpv4 = strpos($bytes, str_repeat("\0", 10) . "\xff\xff") === 0;
        return $isMappedIpv4 ? inet_ntop(substr($bytes, 12)) : bin2hex(substr($bytes, 0, 8));
    }
}
