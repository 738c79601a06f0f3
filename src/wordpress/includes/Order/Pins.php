<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\Caches;
use CommentElements\Features;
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
        // An import brings pins too, and a pinned comment can be moved to another post.
        add_action('added_comment_meta', static fn ($metaId, $id, $key) => $key === self::META && self::refresh(), 10, 3);
        add_action('edit_comment', static fn ($id) => self::isSetOn((int) $id) && self::refresh());
    }

    public static function canBePinned(\WP_Comment $comment): bool
    {
        return $comment->comment_approved === '1' && Threads::isRoot($comment);
    }

    public static function has(\WP_Comment $comment): bool
    {
        return in_array((int) $comment->comment_ID, self::on((int) $comment->comment_post_ID), true);
    }

    /** Whether the pin's meta is set, even on a held comment, whose pin applies again once it is approved. */
    public static function isSetOn(int $id): bool
    {
        return metadata_exists('comment', $id, self::META);
    }

    /** @return int[] The post's pinned threads, the most recently pinned first. */
    public static function on(int $postId): array
    {
        return self::$posts[get_current_blog_id() . " $postId"] ??= self::find($postId);
    }

    public static function set(\WP_Comment $comment, bool $isPinned): void
    {
        $id = (int) $comment->comment_ID;
        $pin = ['version' => self::FORMAT, 'at' => time()];
        $isPinned ? add_comment_meta($id, self::META, $pin, true) : delete_comment_meta($id, self::META);
        // Runs even if nothing has changed, as an earlier request may have died at this point.
        self::refresh();
        ChangeLog::noteMoved([$id]);
        Caches::purgePost((int) $comment->comment_post_ID);
    }

    /** Links a pinned thread to the post's URL, since the number of the page shown first changes as comments arrive. */
    public static function linkTo($link, $comment)
    {
        $pins = $comment instanceof \WP_Comment && get_option('page_comments') ? self::on((int) $comment->comment_post_ID) : [];
        $isPinned = $pins && in_array(Threads::rootOf($comment), $pins, true);
        return $isPinned ? get_permalink((int) $comment->comment_post_ID) . "#comment-$comment->comment_ID" : $link;
    }

    public static function linkAsIfUnpinned(\WP_Comment $comment): string
    {
        $key = get_current_blog_id() . " $comment->comment_post_ID";
        self::$posts[$key] = [];
        try {
            return get_comment_link($comment);
        } finally {
            unset(self::$posts[$key]);
        }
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

    /** @return int[] */
    private static function find(int $postId): array
    {
        global $wpdb;
        // A site with extras always queries the comment meta, which also finds pins that were copied straight into the database.
        if (!array_filter(Features::attributes()) && !PinnedPosts::mayInclude($postId, self::META)) {
            return [];
        }
        $isThreaded = (int) get_option('thread_comments');
        $key = "pins $postId $isThreaded";
        $state = wp_cache_get_last_changed('comment');
        $cached = wp_cache_get($key, 'comment_elements');
        if (is_array($cached) && $cached['state'] === $state) {
            return $cached['ids'];
        }
        // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- A comment query cannot order by when the meta was added.
        $ids = array_map('intval', $wpdb->get_col($wpdb->prepare(
            "SELECT c.comment_ID FROM $wpdb->commentmeta m JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
            WHERE meta_key = %s AND comment_post_ID = %d AND comment_approved = '1' AND (comment_parent = 0 OR %d = 0)
            GROUP BY c.comment_ID ORDER BY MAX(meta_id) DESC",
            self::META,
            $postId,
            $isThreaded
        )));
        wp_cache_set($key, ['state' => $state, 'ids' => $ids], 'comment_elements');
        return $ids;
    }

    private static function refresh(): void
    {
        self::$posts = [];
        wp_cache_set_comments_last_changed();
        PinnedPosts::rebuild(self::META);
    }
}
