<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\Lock;

defined('ABSPATH') || exit;

/** Lists the posts with a pin in an autoloaded option, so that a site without extras needs no query to look for pins. */
final class PinnedPosts
{
    /** `{version, ids}`. `ids` is omitted if there are too many to load with every request. */
    private const OPTION = 'comment_elements_pinned_posts';
    private const FORMAT = 1;
    private const MAX_IDS = 200;

    public static function mayInclude(int $postId, string $metaKey): bool
    {
        $index = get_option(self::OPTION) ?: self::rebuild($metaKey);
        return !isset($index['ids']) || in_array($postId, $index['ids'], true);
    }

    public static function rebuild(string $metaKey): array
    {
        return Lock::around('pinned posts', static function () use ($metaKey): array {
            global $wpdb;
            // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- This is what fills the cache.
            $ids = array_map('intval', $wpdb->get_col($wpdb->prepare(
                "SELECT DISTINCT comment_post_ID FROM $wpdb->commentmeta m JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
                WHERE meta_key = %s LIMIT %d",
                $metaKey,
                self::MAX_IDS + 1
            )));
            $index = ['version' => self::FORMAT] + (count($ids) > self::MAX_IDS ? [] : ['ids' => $ids]);
            // update_option() skips a value that equals this request's copy, which may be outdated.
            wp_cache_delete('alloptions', 'options');
            update_option(self::OPTION, $index, true);
            return $index;
        });
    }
}
