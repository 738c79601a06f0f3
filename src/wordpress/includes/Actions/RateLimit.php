<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Input;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Counts each address's requests for a minute, under a keyed hash that changes with the minute. */
final class RateLimit
{
    /** A limit of 0 is none. */
    public static function count(string $action, int $perMinute): void
    {
        /**
         * Filters how often one address may ask for an action in a minute.
         *
         * @param int    $perMinute 0 for no limit.
         * @param string $action    `states`, `like`, `preview`, `edit`, `remove` or `moderate`.
         */
        $limit = (int) apply_filters('comment_elements_rate_limit', $perMinute, $action);
        if ($limit < 1) {
            return;
        }
        $minute = intdiv(time(), MINUTE_IN_SECONDS);
        $key = 'comment_elements_rate_1_' . wp_hash("$action $minute " . Input::server('REMOTE_ADDR'));
        $count = (int) get_transient($key);
        if ($count >= $limit) {
            throw new Refusal(__('That was too often. Please wait a minute.', 'comment-elements'), 429);
        }
        set_transient($key, $count + 1, 2 * MINUTE_IN_SECONDS);
    }
}
