<?php

declare(strict_types=1);

namespace CommentElements\Likes;

use CommentElements\Features;
use CommentElements\Lock;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery, WordPress.DB.PreparedSQL.InterpolatedNotPrepared -- Only names of tables are interpolated.

/** Moves the likes that release 0.2 kept as comment meta into the tables, a post at a time and within the database. */
final class OldLikes
{
    private const META = '_comment_elements_like';

    /** @var array<int, int[]> The ids of the posts that this request has checked, by site. */
    private static array $checked = [];

    public static function register(): void
    {
        // Migrate before the page reads any comment meta, which would load every old like.
        add_action('wp', static function (): void {
            if (is_singular() && (Features::isOn('likes') || Features::isOn('editable'))) {
                self::adopt(get_queried_object_id());
            }
        });
    }

    /** Migrates these posts' old likes. Each request checks again, as an import can bring more. */
    public static function adopt(int ...$postIds): void
    {
        $site = get_current_blog_id();
        $unchecked = array_diff(array_unique($postIds), self::$checked[$site] ?? []);
        foreach (array_unique(self::commentsWithAny($unchecked)) as $postId) {
            Lock::around("old likes $postId", static fn () => self::move($postId));
        }
        self::$checked[$site] = [...self::$checked[$site] ?? [], ...$unchecked];
    }

    public static function adoptThoseOf(string $reader): void
    {
        global $wpdb;
        $postIds = $wpdb->get_col($wpdb->prepare(
            "SELECT DISTINCT comment_post_ID FROM $wpdb->commentmeta m JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
            WHERE meta_key = %s AND meta_value = %s",
            self::META,
            $reader
        ));
        self::adopt(...array_map('intval', $postIds));
    }

    /** Deletes the meta last, and only if all else has worked, so a request that dies midway loses nothing. */
    private static function move(int $postId): void
    {
        global $wpdb;
        // Another request may have migrated them while this one waited for the lock.
        $ids = array_keys(self::commentsWithAny([$postId]));
        if (!$ids) {
            return;
        }
        [$likes, $totals, $list] = [Tables::likes(), Tables::totals(), implode(',', $ids)];
        $ofPost = "meta_key = %s AND comment_id IN ($list)";
        $steps = [
            [
                "INSERT IGNORE INTO $likes (comment_id, reader) SELECT comment_id, meta_value FROM $wpdb->commentmeta WHERE $ofPost",
                self::META,
            ],
            [
                "INSERT INTO $totals (comment_id, post_id, likes, changes)
                SELECT comment_id, %d, COUNT(*), 1 FROM $likes WHERE comment_id IN ($list) GROUP BY comment_id
                ON DUPLICATE KEY UPDATE likes = VALUES(likes), changes = changes + 1",
                $postId,
            ],
            ["DELETE FROM $wpdb->commentmeta WHERE $ofPost", self::META],
        ];
        foreach ($steps as $step) {
            if (Tables::write(...$step) === null) {
                return;
            }
        }
        wp_cache_delete_multiple($ids, 'comment_meta');
    }

    /**
     * @param int[] $postIds
     * @return array<int, int> Each comment's post, by the comment's id.
     */
    private static function commentsWithAny(array $postIds): array
    {
        global $wpdb;
        $list = implode(',', $postIds);
        $rows = $postIds ? $wpdb->get_results($wpdb->prepare(
            "SELECT DISTINCT m.comment_id, comment_post_ID FROM $wpdb->commentmeta m JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
            WHERE meta_key = %s AND comment_post_ID IN ($list)",
            self::META
        ), ARRAY_N) : [];
        return array_map('intval', array_column((array) $rows, 1, 0));
    }
}
