<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- WordPress has no lock that can be waited for.

/** Lets requests take turns. The database frees a lock by itself if its request dies. */
final class Lock
{
    private const WAIT_SECONDS = 10;

    /**
     * A database without such locks, or a wait that is too long, runs the task all the same.
     *
     * @return mixed
     */
    public static function around(string $subject, callable $task)
    {
        global $wpdb;
        // All sites of a database server share the names.
        $name = md5(DB_NAME . " $wpdb->prefix comment-elements $subject");
        $wpdb->query($wpdb->prepare('SELECT GET_LOCK(%s, %d)', $name, self::WAIT_SECONDS));
        try {
            return $task();
        } finally {
            $wpdb->query($wpdb->prepare('SELECT RELEASE_LOCK(%s)', $name));
        }
    }
}
