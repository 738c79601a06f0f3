<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- WordPress has no lock that can be waited for.

/** A named database lock, to serialize requests. The database releases it if its request dies. */
final class Lock
{
    private const WAIT_SECONDS = 10;

    /**
     * Runs the task under the lock. If the database has no such locks or the wait times out, the task runs anyway.
     *
     * @return mixed
     */
    public static function around(string $subject, callable $task)
    {
        global $wpdb;
        // Lock names are shared by all sites on a database server.
        $name = md5(DB_NAME . " $wpdb->prefix comment-elements $subject");
        $wpdb->query($wpdb->prepare('SELECT GET_LOCK(%s, %d)', $name, self::WAIT_SECONDS));
        try {
            return $task();
        } finally {
            $wpdb->query($wpdb->prepare('SELECT RELEASE_LOCK(%s)', $name));
        }
    }
}
