<?php

declare(strict_types=1);

namespace CommentElements\Page;

defined('ABSPATH') || exit;

/** Adds the class `comment-time-<Unix time>` to each comment, as many themes print no machine-readable time. */
final class Times
{
    public static function register(): void
    {
        add_filter('comment_class', [self::class, 'addToComment'], 10, 4);
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function addToComment($classes, $given, $id, $comment)
    {
        $time = is_array($classes) && $comment instanceof \WP_Comment && !is_admin() ? strtotime("$comment->comment_date_gmt UTC") : 0;
        return $time > 0 ? array_merge($classes, ["comment-time-$time"]) : $classes;
    }
}
