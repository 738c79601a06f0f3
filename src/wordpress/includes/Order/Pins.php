<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\Pulse\ChangeLog;
use CommentElements\Threads;

defined('ABSPATH') || exit;

/** Which threads a moderator has pinned. */
final class Pins
{
    /** `{version, at}`, in Unix time. */
    public const META = '_comment_elements_pinned';
    private const FORMAT = 1;

    /** @var array<string, int[]> By site and post. */
    private static array $posts = [];

    public static function register(): void
    {
        add_filter('get_page_of_comment', [self::class, 'pageOf'], 10, 4);
        add_filter('get_comment_link', [self::class, 'linkTo'], 10, 2);
    }

    public static function canBePinned(\WP_Comment $comment): bool
    {
        return $comment->comment_approved === '1' && (!$comment->comment_parent || !get_option('thread_comments'));
    }

    public static function has(\WP_Comment $comment): bool
    {
        return in_array((int) $comment->comment_ID, self::on((int) $comment->comment_post_ID), true);
    }

    /** @return int[] The one that was pinned last comes first. */
    public static function on(int $postId): array
    {
        global $wpdb;
        // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- A comment query cannot order by when the meta was added.
        return self::$posts[get_current_blog_id() . " $postId"] ??= array_map('intval', $wpdb->get_col($wpdb->prepare(
            "SELECT c.comment_ID FROM $wpdb->commentmeta m JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
            WHERE meta_key = %s AND comment_post_ID = %d AND comment_approved = '1' AND (comment_parent = 0 OR %d = 0)
            GROUP BY c.comment_ID ORDER BY MAX(meta_id) DESC",
            self::META,
            $postId,
            (int) get_option('thread_comments')
        )));
    }

    public static function set(\WP_Comment $comment, bool $isPinned): void
    {
        $id = (int) $comment->comment_ID;
        $hasChanged = $isPinned
            ? add_comment_meta($id, self::META, ['version' => self::FORMAT, 'at' => time()], true)
            : delete_comment_meta($id, self::META);
        if ($hasChanged) {
            self::$posts = [];
            ChangeLog::noteIfPublic('edited', $id);
            // Page caches purge a post on this, or on the clean_post_cache() that it ends with.
            wp_update_comment_count_now((int) $comment->comment_post_ID);
        }
    }

    /** The first page's number changes as comments arrive, and the post's own address does not. */
    public static function linkTo($link, $comment)
    {
        $isPinned = $comment instanceof \WP_Comment && get_option('page_comments') && self::has($comment);
        return $isPinned ? get_permalink((int) $comment->comment_post_ID) . "#comment-$comment->comment_ID" : $link;
    }

    /** Links to a pinned thread and its replies lead to the first page. */
    public static function pageOf($page, $args, $givenArgs, $id)
    {
        $comment = get_comment($id);
        $perPage = (int) ($args['per_page'] ?? 0);
        if (!$comment || $perPage < 1 || !self::has($comment)) {
            return $page;
        }
        $threads = get_comments([
            'post_id' => $comment->comment_post_ID,
            'status' => 'approve',
            'parent' => get_option('thread_comments') ? 0 : '',
            'count' => true,
        ]);
        return Threads::defaultPage((int) $threads, $perPage);
    }
}
